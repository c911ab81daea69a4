// What JupyterLite's page and the kernel's worker say to each other.

/** The content of one of Jupyter's messages. */
export type Content = Record<string, unknown>;

/** A visitor's own file, the address of one that is as it was published, or null for a folder. */
export type FileSource = Uint8Array | string | null;

export interface Opening {
  readonly purpose: "site";
  /** The notebook's folder among the files: empty, or with a slash before each name. */
  readonly folder: string;
  /** The address of the kernel's folder in the site. */
  readonly served: string;
}

export type Request =
  | {
      readonly kind: "execute";
      readonly code: string;
      readonly count: number;
      /** The page revokes this address when Stop is pressed. */
      readonly stopUrl: string;
      /** All folders, and all files but notebooks, by a path that begins with a slash. */
      readonly files: ReadonlyMap<string, FileSource>;
    }
  /** One of Jupyter's `comm_…` messages. */
  | { readonly kind: "comm"; readonly type: string; readonly content: Content; readonly stopUrl: string }
  | { readonly kind: "complete" | "inspect" | "completeness"; readonly code: string; readonly cursor: number };

export type Report =
  | { readonly kind: "reply" | "stream" | "display" | "update" | "error"; readonly content: Content }
  | { readonly kind: "comm"; readonly type: string; readonly content: Content }
  /** Null makes a folder, and undefined removes what is there. */
  | { readonly kind: "save"; readonly path: string; readonly bytes: Uint8Array | null | undefined };

// What we use of JupyterLite and JupyterLab. The page brings both, and shares them with its extensions.
import type { Content } from "./protocol.js";

interface Signal<Value> {
  connect(listener: (sender: unknown, value: Value) => void): void;
}

export interface Entry {
  readonly path: string;
  readonly type: string;
  readonly last_modified: string;
  readonly format: "text" | "json" | "base64";
  readonly content: unknown;
}

export interface Contents {
  get(path: string, options: { content: boolean; format?: string; type?: string }): Promise<Entry>;
  save(path: string, entry: object): Promise<Entry>;
  delete(path: string): Promise<void>;
  readonly fileChanged: Signal<{ readonly newValue: Partial<Entry> | null }>;
}

export interface App {
  readonly serviceManager: { readonly contents: Contents };
  readonly docRegistry: {
    addWidgetExtension(kind: string, extension: { createNew(panel: NotebookPanel): void }): void;
  };
}

export interface NotebookPanel {
  readonly isDisposed: boolean;
  readonly toolbar: { addItem(name: string, item: object): void };
  readonly context: {
    readonly ready: Promise<void>;
    readonly path: string;
    save(): Promise<void>;
    readonly model: {
      readonly dirty: boolean;
      readonly contentChanged: Signal<void>;
      readonly cells: Iterable<{ type: string; sharedModel: { getSource(): string; setSource(text: string): void } }>;
      getMetadata(key: string): Record<string, unknown> | undefined;
      setMetadata(key: string, value: object): void;
      toString(): string;
    };
  };
}

export interface Kernel {
  readonly id: string;
  readonly location: string;
  readonly executionCount: number;
  readonly disposed: Signal<void>;
  /** The message that it is answering, or has answered last. */
  readonly parent?: { readonly header: object };
  handleComm(type: string, content: Content, metadata: object, buffers: never[], parentHeader?: object): void;
  stream(content: Content): void;
  displayData(content: Content): void;
  updateDisplayData(content: Content): void;
  publishExecuteError(content: Content): void;
}

/** The module `@jupyterlite/services`. */
export interface Services {
  readonly BaseKernel: new (options: object) => Kernel;
  readonly IKernelSpecs: object;
  readonly IKernelClient: object;
}

/** The module `@jupyterlab/apputils`. */
export interface AppUtils {
  readonly InputDialog: { getText(options: object): Promise<{ value: string | null }> };
  readonly ToolbarButton: new (options: object) => object;
}

export interface KernelSpecs {
  register(kernel: { spec: object; create(options: object): Promise<Kernel> }): void;
}

export interface KernelClient {
  interrupt(id: string): Promise<void>;
}

/** The site's settings, with those that `agplab site` adds. */
export function settings(): { baseUrl: string; agplab: { published: string; version: string } } {
  return JSON.parse(document.getElementById("jupyter-config-data")?.textContent ?? "");
}

export function addressOf(path: string): string {
  return new URL(settings().baseUrl + path.split("/").map(encodeURIComponent).join("/"), location.href).href;
}

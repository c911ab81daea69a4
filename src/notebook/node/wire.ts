import { createHmac, randomUUID } from "node:crypto";

const DELIMITER = "<IDS|MSG>";
const SESSION: string = randomUUID();

export const PROTOCOL_VERSION = "5.3";

/** A request of our own, for the end of a notebook. The reply comes when the work that cells have left going is done. */
export const DRAIN_REQUEST = "agplab_drain_request";

/** An interval or a server never ends, so that wait has a limit. */
export const SECONDS_TO_DRAIN = 5;

export type Content = Record<string, unknown>;

/** A message of Jupyter's protocol. */
export interface Message {
  readonly type: string;
  /** The id of the request that it answers. */
  readonly parent: string;
  readonly content: Content;
  /** An answer repeats this as its parent. */
  readonly header: object;
  /** The frames that lead an answer back to the sender. */
  readonly route: readonly Buffer[];
}

/** With an empty key, messages go unsigned. */
function signature(key: string, parts: readonly (string | Buffer)[]): string {
  if (key === "") return "";
  return parts.reduce((hash, part) => hash.update(part), createHmac("sha256", key)).digest("hex");
}

/** A request, or with a parent, an answer to one. */
export function encodeMessage(
  key: string,
  type: string,
  content: object,
  parent?: Message,
  metadata: object = {},
): { id: string; frames: string[] } {
  const id = randomUUID();
  const date = new Date().toISOString();
  const header = { msg_id: id, msg_type: type, session: SESSION, username: "agplab", date, version: PROTOCOL_VERSION };
  const parts = [header, parent?.header ?? {}, metadata, content].map((part) => JSON.stringify(part));
  return { id, frames: [DELIMITER, signature(key, parts), ...parts] };
}

/** Nothing, if the frames are not signed with the key. */
export function decodeMessage(key: string, frames: readonly Buffer[]): Message | undefined {
  const start = frames.findIndex((frame) => frame.equals(Buffer.from(DELIMITER)));
  const [signed, ...parts] = frames.slice(start + 1, start + 6);
  if (parts.length < 4 || String(signed) !== signature(key, parts)) return undefined;
  const [header, parent, , content] = parts.map((part) => JSON.parse(part.toString()));
  return { type: header.msg_type, parent: parent.msg_id, content, header, route: frames.slice(0, start) };
}

import { createHmac, randomUUID } from "node:crypto";

const DELIMITER = "<IDS|MSG>";

/** A message of Jupyter's protocol, with the fields that a runner needs. */
export interface Message {
  readonly type: string;
  /** The id of the request that it answers. */
  readonly parent: string;
  readonly content: Record<string, unknown>;
}

function signature(key: string, parts: readonly (string | Buffer)[]): string {
  return parts.reduce((hash, part) => hash.update(part), createHmac("sha256", key)).digest("hex");
}

export function encodeRequest(key: string, type: string, content: object): { id: string; frames: string[] } {
  const id = randomUUID();
  const date = new Date().toISOString();
  const header = { msg_id: id, msg_type: type, session: "agplab", username: "agplab", date, version: "5.3" };
  const parts = [header, {}, {}, content].map((part) => JSON.stringify(part));
  return { id, frames: [DELIMITER, signature(key, parts), ...parts] };
}

/** Nothing, if the frames are not signed with the key. */
export function decodeMessage(key: string, frames: readonly Buffer[]): Message | undefined {
  const [signed, ...parts] = frames.slice(frames.findIndex((frame) => frame.equals(Buffer.from(DELIMITER))) + 1);
  if (String(signed) !== signature(key, parts.slice(0, 4))) return undefined;
  const [header, parent, , content] = parts.slice(0, 4).map((part) => JSON.parse(part.toString()));
  return { type: header.msg_type, parent: parent.msg_id, content };
}

/** A name that no other element or output has. Unlike `randomUUID`, it works in a page that is not served by HTTPS. */
export function randomId(): string {
  return Array.from(crypto.getRandomValues(new Uint32Array(3)), (part) => part.toString(36)).join("-");
}

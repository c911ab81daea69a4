/** The bytes at an address, read without waiting, as only a worker may. Undefined if there are none. */
export function readNow(url: string): Uint8Array | undefined {
  const request = new XMLHttpRequest();
  try {
    request.open("GET", url, false);
    request.responseType = "arraybuffer";
    request.send();
  } catch {
    return undefined;
  }
  return request.status === 200 ? new Uint8Array(request.response) : undefined;
}

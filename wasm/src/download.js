/**
 * Reads a response's body, and gives up as soon as it passes a limit.
 * @param {Response} response
 * @param {number} limit In bytes.
 * @param {(bytes: number) => void} [onProgress]
 * @returns {Promise<Uint8Array<ArrayBuffer>>}
 */
export async function readBody(response, limit, onProgress) {
  if (!response.ok || !response.body) throw new Error(`the server answered ${response.status}`);
  const reader = response.body.getReader();
  const chunks = [];
  let size = 0;
  for (;;) {
    if (Math.max(size, Number(response.headers.get("Content-Length"))) > limit) {
      await reader.cancel();
      throw new Error(overLimit(limit));
    }
    const { done, value } = await reader.read();
    if (done) return new Uint8Array(await new Blob(chunks).arrayBuffer());
    chunks.push(value);
    size += value.length;
    onProgress?.(size);
  }
}

/** @param {number} limit In bytes. */
export function overLimit(limit) {
  return `this is over the limit of ${limit / 2 ** 20} MB for an input in a browser`;
}

/** @param {unknown} error */
export function reasonOf(error) {
  return error instanceof Error ? error.message : String(error);
}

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
    if (done) break;
    chunks.push(value);
    size += value.length;
    onProgress?.(size);
  }
  const bytes = new Uint8Array(size); // a Blob would send it all through another process
  chunks.reduce((at, chunk) => (bytes.set(chunk, at), at + chunk.length), 0);
  return bytes;
}

/** @param {number} limit In bytes. */
export function overLimit(limit) {
  return `this is over the limit of ${limit / 2 ** 20} MB for an input in a browser`;
}

/** @param {unknown} error */
export function reasonOf(error) {
  return error instanceof Error ? error.message : String(error);
}

/**
 * Unpacks compressed base 64, in either alphabet.
 * @param {string} text
 * @param {CompressionFormat} format
 * @param {number} limit In bytes.
 */
export function inflate(text, format, limit) {
  const binary = atob(text.replaceAll("-", "+").replaceAll("_", "/"));
  const bytes = new Uint8Array(binary.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = binary.charCodeAt(i);
  return readBody(new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream(format))), limit);
}

/**
 * Returns the text that one of the site's data scripts leaves on its own element.
 * Unlike a fetch, this works from disk, and in a sandboxed frame with no CORS header.
 * @param {string} address
 * @returns {Promise<string>}
 */
export function loadScript(address) {
  return new Promise((resolve, reject) => {
    const script = document.createElement("script");
    script.src = address;
    script.addEventListener("load", () => resolve(Reflect.get(script, "content") ?? ""));
    script.addEventListener("error", () => reject(new Error("the download failed")));
    document.head.append(script);
    script.remove();
  });
}

/**
 * Fetches a scenario.
 * @param {string} address
 * @param {number} limit In bytes.
 * @param {AbortSignal} [signal]
 */
export async function fetchScenario(address, limit, signal) {
  const response = await fetch(address, { signal, cache: "no-cache" }).catch(() => {
    throw new Error("it could not be fetched. A file on another site must be served with an Access-Control-Allow-Origin header");
  });
  return readBody(response, limit);
}

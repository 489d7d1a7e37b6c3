/* global moduleSize, moduleHash */
import { inflate, loadScript, readBody } from "./download.js";
import { inElement, onParentMessage, tellParent } from "./guest.js";

/**
 * Returns the module's bytes: from this file if it is a single page, from
 * another widget on the same page, or from the site.
 * @param {(share: number) => void} onProgress
 */
export async function obtainModule(onProgress) {
  const inline = document.getElementById("module");
  if (inline) return inflate(inline.textContent ?? "", "gzip", moduleSize);
  if (!inElement || !crypto.subtle) return download(onProgress);

  const shared = await askParent();
  // The page around must not be able to run code of its own in this origin.
  if (shared && (await sha256(shared)) === moduleHash) return shared;
  /** @type {Blob | null} */
  let bytes = null;
  try {
    const downloaded = await download(onProgress);
    bytes = new Blob([downloaded]);
    return downloaded;
  } finally {
    tellParent({ clocklanes: "module", bytes });
  }
}

/** @returns {Promise<ArrayBuffer | null>} */
function askParent() {
  return new Promise((resolve) => {
    onParentMessage((message) => {
      if (message.clocklanes === "module") resolve(message.bytes instanceof Blob ? message.bytes.arrayBuffer().catch(() => null) : null);
    });
    tellParent({ clocklanes: "need-module" });
  });
}

/** @param {ArrayBuffer} bytes */
async function sha256(bytes) {
  const digest = new Uint8Array(await crypto.subtle.digest("SHA-256", bytes));
  return [...digest].map((byte) => byte.toString(16).padStart(2, "0")).join("");
}

/**
 * Reads the bytes itself, so the server's idea of their type does not matter.
 * @param {(share: number) => void} onProgress
 */
async function download(onProgress) {
  const version = `?v=${moduleHash.slice(0, 12)}`; // a cached module must not meet a newer script
  const response = location.protocol === "file:" ? null : await fetch(`clocklanes.wasm${version}`).catch(() => null);
  if (!response) return inflate(await loadScript(`module.js${version}`), "gzip", moduleSize);
  const bytes = await readBody(response, Infinity, (size) => onProgress(size / moduleSize));
  if (bytes.length !== moduleSize) throw new Error("the file on the server is incomplete, or from another version");
  return bytes;
}

/** @import {App} from "./bridge.js" */
import { fetchScenario, overLimit, reasonOf } from "./download.js";
import { inElement, onParentMessage, tellParent } from "./guest.js";

/** A smaller input is open before anyone could read that it is opening. */
const quickBytes = 1_000_000;

/** Brings scenarios to the app, from addresses and from the user's disk. */
export class Files {
  /** @type {AbortController | undefined} */
  #fetching;

  /**
   * @param {App} app
   * @param {() => void} refresh
   */
  constructor(app, refresh) {
    this.app = app;
    this.refresh = refresh;
    onParentMessage((message) => {
      if (message.clocklanes !== "source" || this.#fetching?.signal.aborted) return;
      if (message.bytes instanceof Uint8Array) app.open(String(message.address), message.bytes);
      else app.fail(`${message.address}: ${message.reason}`);
      refresh();
    });
  }

  /** Forgets a download that is no longer wanted. */
  cancel() {
    this.#fetching?.abort();
  }

  /** @param {string} address */
  async fetch(address) {
    this.cancel();
    const { signal } = (this.#fetching = new AbortController());
    if (inElement) {
      tellParent({ clocklanes: "need-source" }); // the page can read its own files, wherever the player comes from
      return;
    }
    try {
      const data = await fetchScenario(address, this.app.maxBytes(), signal);
      if (!signal.aborted) this.app.open(address, data);
    } catch (error) {
      if (!signal.aborted) this.app.fail(`${address}: ${reasonOf(error)}`);
    }
    this.refresh();
  }

  /**
   * @param {string} name
   * @param {BlobPart} content
   */
  save(name, content) {
    const link = Object.assign(document.createElement("a"), { download: name, href: URL.createObjectURL(new Blob([content])) });
    link.click();
    setTimeout(() => URL.revokeObjectURL(link.href), 10_000);
  }

  choose() {
    const input = document.createElement("input");
    input.type = "file";
    input.multiple = true;
    input.addEventListener("change", () => this.read([...(input.files ?? [])]));
    input.click();
  }

  /** @param {File[]} files One, or the logs of several processes. */
  async read(files) {
    if (files.length === 0) return;
    this.cancel();
    const size = files.reduce((sum, file) => sum + file.size, 0);
    try {
      if (size > this.app.maxBytes()) throw new Error(overLimit(this.app.maxBytes()));
      const reading = Promise.all(files.map(async (file) => new Uint8Array(await file.arrayBuffer())));
      if (size > quickBytes) await this.#showOpening(files[0].name);
      this.app.openFiles(files.map((file) => file.name), await reading);
    } catch (error) {
      this.app.fail(`${files[0].name}: ${reasonOf(error)}`);
    }
    this.refresh();
  }

  /** @param {ClipboardEvent} event */
  paste({ target, clipboardData }) {
    if (target instanceof Element && target.matches("input, textarea")) return;
    const text = clipboardData?.getData("text/plain") ?? "";
    if (this.app.takesPaste(text.trim().slice(0, quickBytes))) this.read([new File([text], "Pasted text")]);
  }

  /**
   * Resolves once the page has painted that. Its bar moves even while the module keeps this thread busy.
   * @param {string} name
   */
  #showOpening(name) {
    this.app.opening(name);
    this.refresh();
    return new Promise((resolve) => {
      requestAnimationFrame(() => setTimeout(resolve));
      setTimeout(resolve, 100); // a hidden tab has no frames
    });
  }
}

/** @import {App} from "./bridge.js" */
import { fetchScenario, overLimit, reasonOf } from "./download.js";
import { inElement, onParentMessage, tellParent } from "./guest.js";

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
   * @param {string} text
   */
  save(name, text) {
    const link = Object.assign(document.createElement("a"), { download: name, href: URL.createObjectURL(new Blob([text])) });
    link.click();
    setTimeout(() => URL.revokeObjectURL(link.href), 10_000);
  }

  choose() {
    const input = document.createElement("input");
    input.type = "file";
    input.addEventListener("change", () => this.read(input.files?.[0]));
    input.click();
  }

  /** @param {File | undefined} file */
  async read(file) {
    if (!file) return;
    this.cancel();
    try {
      if (file.size > this.app.maxBytes()) throw new Error(overLimit(this.app.maxBytes()));
      this.app.open(file.name, new Uint8Array(await file.arrayBuffer()));
    } catch (error) {
      this.app.fail(`${file.name}: ${reasonOf(error)}`);
    }
    this.refresh();
  }
}

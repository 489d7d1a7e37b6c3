/** @import {App} from "./bridge.js" */
import { overLimit, readBody, reasonOf } from "./download.js";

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
  }

  /** Forgets a download that is no longer wanted. */
  cancel() {
    this.#fetching?.abort();
  }

  /** @param {string} address */
  async fetch(address) {
    this.cancel();
    const { signal } = (this.#fetching = new AbortController());
    try {
      const response = await fetch(address, { signal, cache: "no-cache" });
      const data = await readBody(response, this.app.maxBytes());
      if (!signal.aborted) this.app.open(address, data);
    } catch (error) {
      const reason =
        error instanceof TypeError
          ? "it could not be fetched. A file on another site must be served with an Access-Control-Allow-Origin header"
          : reasonOf(error);
      if (!signal.aborted) this.app.fail(`${address}: ${reason}`);
    }
    this.refresh();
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

/** @import {ToFrame} from "./protocol.js" */

/** @typedef {{send(message: ToFrame): void}} Widget */

/** Lets one widget of a page download the module for all of them. */
export class ModuleShare {
  /** @type {Blob | null} */
  #bytes = null;
  /** @type {Widget[]} The first is downloading. */
  #queue = [];

  /** @param {Widget} widget */
  request(widget) {
    if (this.#bytes) widget.send({ clocklanes: "module", bytes: this.#bytes });
    else if (this.#queue.push(widget) === 1) widget.send({ clocklanes: "module", bytes: null });
  }

  /**
   * @param {Widget} widget
   * @param {Blob | null} bytes Null if it failed, or has gone.
   */
  finish(widget, bytes) {
    const wasDownloading = this.#queue[0] === widget;
    this.#queue = this.#queue.filter((other) => other !== widget);
    this.#bytes = bytes ?? this.#bytes;
    if (bytes || wasDownloading) for (const waiting of this.#queue.splice(0)) this.request(waiting);
  }
}

/* global defineGo */
/** @import {Host} from "./bridge.js" */

/**
 * Runs the Go module on a leash. Left alone, Ebitengine asks for every frame
 * and polls on a timer even when paused. Here its callbacks wait until the page
 * itself has a frame to paint.
 */
export class Runtime {
  /** @type {FrameRequestCallback | null} */
  #frame = null;
  /** @type {Map<number, {due: number, callback: () => void}>} */
  #timers = new Map();
  #lastTimer = 0;
  #painter = new AbortController();

  /**
   * @param {WebAssembly.Module} module
   * @param {Host} host
   * @param {() => void} onExit The program ends only if it crashes.
   */
  async start(module, host, onExit) {
    const Go = defineGo(
      (callback, delay) => {
        this.#timers.set(++this.#lastTimer, { due: performance.now() + delay, callback });
        return this.#lastTimer;
      },
      (id) => this.#timers.delete(id),
    );
    const go = new Go();
    go.env = { GOGC: "300", GOMEMLIMIT: "900MiB" }; // collecting stops the page, and the heap is small
    const instance = await WebAssembly.instantiate(module, go.importObject);
    Object.assign(window, { clocklanesHost: host });
    // Ebitengine polls gamepads, and panics where a permissions policy forbids that.
    Object.defineProperty(navigator, "getGamepads", { value: () => [] });

    // Ebitengine keeps the frame function that it finds at start-up, and paints whenever the window is resized.
    const { requestAnimationFrame, addEventListener } = window;
    window.requestAnimationFrame = (callback) => {
      this.#frame = callback;
      return 0;
    };
    window.addEventListener = (/** @type {string} */ type, /** @type {EventListenerOrEventListenerObject} */ listener) =>
      addEventListener.call(window, type, listener, { signal: this.#painter.signal });
    go.run(instance).then(onExit, onExit);
    Object.assign(window, { requestAnimationFrame, addEventListener });
  }

  /** Keeps Ebitengine from ever painting again. */
  retirePainter() {
    this.#painter.abort();
  }

  /**
   * Lets Ebitengine paint once.
   * @param {number} now
   */
  paint(now) {
    const frame = this.#frame;
    this.#frame = null;
    frame?.(now);
  }

  /** Fires the Go runtime's timers that are due. */
  catchUp() {
    const now = performance.now();
    for (const [id, timer] of [...this.#timers]) {
      if (timer.due <= now && this.#timers.delete(id)) timer.callback();
    }
  }
}

/** @import {App} from "./bridge.js" */
/** @import {Runtime} from "./runtime.js" */
import { morph } from "./morph.js";

/** The place where the diagram is painted: by Ebitengine while it can, and as SVG otherwise. */
export class Surface {
  /** @type {HTMLCanvasElement | null} */
  #canvas;
  #devicePixels = { width: 1, height: 1 };
  #fitted = "";
  hasPainted = false;

  /**
   * @param {HTMLElement} element
   * @param {App} app
   * @param {Runtime} runtime
   * @param {() => void} refresh
   */
  constructor(element, app, runtime, refresh) {
    this.element = element;
    this.app = app;
    this.runtime = runtime;
    this.refresh = refresh;
    this.#canvas = document.querySelector("body > canvas");
    this.#adoptCanvas();
    new ResizeObserver(() => this.fit()).observe(element);
    this.#watchPixelRatio();
  }

  /** Ebitengine expects to own the page. It gets the stage, and no input. */
  #adoptCanvas() {
    const canvas = this.#canvas;
    if (!canvas) return;
    canvas.inert = true;
    canvas.removeAttribute("tabindex");
    this.element.prepend(canvas);
    Object.defineProperties(document.body, {
      clientWidth: { get: () => this.#devicePixels.width },
      clientHeight: { get: () => this.#devicePixels.height },
    });
    // Its own answer to a lost context is to reload the page.
    const onLost = (/** @type {Event} */ event) => {
      event.stopPropagation();
      this.useSVG();
    };
    this.element.addEventListener("webglcontextlost", onLost, true);
  }

  #watchPixelRatio() {
    const changed = () => {
      this.fit();
      this.#watchPixelRatio();
    };
    matchMedia(`(resolution: ${devicePixelRatio}dppx)`).addEventListener("change", changed, { once: true });
  }

  /** Matches the app and the canvas to the element's size. */
  fit() {
    const ratio = devicePixelRatio;
    const width = Math.round(this.element.clientWidth * ratio);
    const height = Math.round(this.element.clientHeight * ratio);
    const fitted = `${width} ${height} ${ratio}`;
    if (width === 0 || height === 0 || fitted === this.#fitted) return;
    this.#fitted = fitted;
    this.#devicePixels = { width, height };
    this.app.resize(width / ratio, height / ratio, ratio);
    if (this.#canvas) {
      Object.assign(this.#canvas.style, { width: `${width / ratio}px`, height: `${height / ratio}px` });
      window.dispatchEvent(new Event("resize"));
    }
    this.refresh();
  }

  useSVG() {
    this.#canvas?.remove();
    this.#canvas = null;
    this.runtime.retirePainter();
    this.paint(0);
    this.refresh();
  }

  /** @param {number} now */
  paint(now) {
    if (this.#canvas) {
      this.runtime.paint(now);
    } else {
      morph(this.element, this.app.svg());
      this.painted();
    }
  }

  /** Records who painted, once there has been something to paint on. */
  painted() {
    const { dataset } = document.documentElement;
    const painter = this.#canvas ? "ebitengine" : "svg";
    if (this.#fitted === "" || (this.hasPainted && dataset.painter === painter)) return;
    this.hasPainted = true;
    queueMicrotask(this.refresh); // not now: the module may be in the middle of a frame
    dataset.painter = painter;
    if (this.#canvas) for (const preview of this.element.querySelectorAll("svg")) preview.remove();
  }
}

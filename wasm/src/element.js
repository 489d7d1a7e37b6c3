/** @import {FromFrame, ToFrame} from "./protocol.js" */
import { fetchScenario, reasonOf } from "./download.js";
import { ModuleShare } from "./sharing.js";

const playerPage = new URL("index.html", /** @type {HTMLScriptElement} */ (document.currentScript).src);

/** A change to one of these keeps the student's place. */
const lookSettings = ["clocks", "time", "theme", "zoom", "speed"];
const settings = [
  ...["lesson", "text", "src", "seed", "generator", "at", "play", "loop", "predict"],
  ...["drift", "delay", "asymmetry", "period", "crash", "loss", "algorithm", "channels", "dim", "from", "pattern", "execution", "hide", "fold"],
  ...["z", "tools", "draw", "explore", "first", "second", "cut", "ties", "shuffle"],
  ...["quiz", "level", "count", "name", "exam", "practice", "once", "preview"],
  ...lookSettings,
];

const narrowWidth = 562;
const defaultHeights = { wide: 490, narrow: 720 };
const toleratedDifference = 48;
const largestScenario = 64 * 2 ** 20;
/** Each frame costs tens of megabytes and a WebGL context, of which a browser allows 16. */
const mostFrames = 6;

const styles = new CSSStyleSheet();
styles.replaceSync(`
  :host { display: block; }
  :host([hidden]) { display: none; }
  div { max-height: max(100svh, 680px); overflow: hidden; }
  iframe { display: block; width: 100%; height: 100%; border: 0; border-radius: 12px; }
  img { width: 100%; max-height: 100%; }
  iframe ~ *, .bare slot { display: none; }
`);

const moduleShare = new ModuleShare();
/** @type {Set<ClockLanes>} Those with a frame, least recently seen first. */
const framed = new Set();

/**
 * clocklanes.d.ts documents it.
 * @implements {Omit<ClockLanesElement, keyof HTMLElement>}
 */
class ClockLanes extends HTMLElement {
  static observedAttributes = [...settings, "height", "label"];

  #box = document.createElement("div");
  /** @type {HTMLIFrameElement | null} */
  #frame = null;
  #standIn = document.createElement("img");
  #height = 0;
  #near = false;
  #ready = false;
  #touched = false;
  #address = "";
  #position = { step: 0, steps: 0 };
  /** @type {ToFrame[]} Commands that wait for the player. */
  #waiting = [];
  #sight = new IntersectionObserver((entries) => this.#seen(entries[entries.length - 1].isIntersecting), { rootMargin: "400px" });
  #content = new MutationObserver(() => this.#sync());
  #port = { send: (/** @type {ToFrame} */ message) => this.#send(message) };
  #onMessage = (/** @type {MessageEvent} */ event) => {
    const expected = event.source === this.#frame?.contentWindow && [playerPage.origin, "null"].includes(event.origin);
    if (expected && event.data) this.#receive(event.data);
  };

  constructor() {
    super();
    const shadow = this.attachShadow({ mode: "open" });
    shadow.adoptedStyleSheets = [styles];
    this.#box.append(document.createElement("slot"), this.#standIn);
    shadow.append(this.#box);
  }

  connectedCallback() {
    window.addEventListener("message", this.#onMessage);
    this.#sight.observe(this);
    this.#content.observe(this, { childList: true, characterData: true, subtree: true });
    this.#sync();
  }

  disconnectedCallback() {
    window.removeEventListener("message", this.#onMessage);
    this.#sight.disconnect();
    this.#content.disconnect();
    this.#unload();
  }

  attributeChangedCallback() {
    queueMicrotask(() => this.#sync()); // several changes in a row count as one
  }

  get step() {
    return this.#position.step;
  }

  get steps() {
    return this.#position.steps;
  }

  play() {
    this.#command("play");
  }

  pause() {
    this.#command("pause");
  }

  stepForward() {
    this.#command("forward");
  }

  stepBack() {
    this.#command("back");
  }

  /** @param {number | "end"} step */
  seek(step) {
    this.#command("seek", String(step));
  }

  #command(/** @type {string} */ name, value = "") {
    this.#sync();
    this.#touched = true;
    this.#waiting.push({ clocklanes: "command", name, value });
    this.#flush();
  }

  #flush() {
    if (this.#ready) for (const message of this.#waiting.splice(0)) this.#send(message);
  }

  /** @param {ToFrame} message */
  #send(message) {
    this.#frame?.contentWindow?.postMessage(message, "*"); // a sandboxed frame has no origin to name
  }

  #currentSettings() {
    const found = new URLSearchParams();
    for (const name of settings.filter((setting) => this.hasAttribute(setting))) found.set(name, this.getAttribute(name) ?? "");
    const source = found.get("src");
    if (source && URL.canParse(source, document.baseURI)) found.set("src", new URL(source, document.baseURI).href);
    const parts = [...this.childNodes].filter((node) => !(node instanceof SVGElement || node instanceof Comment));
    const text = parts.map((node) => node.textContent).join("");
    if (text.trim() && !["lesson", "text", "z", "src", "quiz"].some((name) => found.has(name))) found.set("text", text.replace(/^\s*\n/, ""));
    found.set("embed", "");
    return found;
  }

  #expectedHeight() {
    const [wide, narrow] = (this.getAttribute("height") ?? "").trim().split(/\s+/).map(Number);
    return this.offsetWidth < narrowWidth ? narrow || defaultHeights.narrow : wide || defaultHeights.wide;
  }

  /**
   * The diagram takes up a small difference, so that the page does not move for it.
   * @param {number} height
   */
  #resize(height) {
    if (Math.abs(height - this.#height) > toleratedDifference) this.#box.style.height = `${(this.#height = height)}px`;
  }

  /** What shows, and prints, until there is a frame: the element's own picture, or its lesson's. */
  #showStandIn() {
    const lesson = this.getAttribute("lesson");
    this.#box.classList.toggle("bare", !this.querySelector("svg"));
    this.#standIn.hidden = !lesson || this.hasAttribute("predict") || !this.#box.classList.contains("bare");
    if (!this.#standIn.hidden && !this.#frame) {
      Object.assign(this.#standIn, { alt: `Diagram: ${lesson}`, src: new URL(`figures/${lesson?.toLowerCase()}.svg`, playerPage).href });
    }
  }

  /** Brings the frame in line with the attributes and the text. */
  #sync() {
    if (!this.#height && this.offsetWidth > 0) this.#resize(this.#expectedHeight());
    this.#showStandIn();
    if (!this.#frame) return;
    this.#frame.title = this.getAttribute("label") ?? `Clocklanes: ${this.getAttribute("lesson") ?? (this.hasAttribute("quiz") ? "quiz" : "diagram")}`;
    const [before, now] = [new URLSearchParams(this.#address), this.#currentSettings()];
    const changed = settings.filter((name) => before.get(name) !== now.get(name));
    if (changed.length === 0 || !this.#ready) return;
    this.#address = addressOf(now);
    if (changed.every((name) => name === "at" || lookSettings.includes(name))) {
      const look = new URLSearchParams(changed.map((name) => [name, now.get(name) ?? ""]));
      this.#send({ clocklanes: "command", name: "adjust", value: addressOf(look) });
      if (changed.includes("at")) this.#send({ clocklanes: "command", name: "seek", value: now.get("at") ?? "0" });
    } else {
      this.#position = { step: 0, steps: 0 };
      this.#ready = false;
      this.#send({ clocklanes: "configure", address: this.#address });
    }
  }

  /** @param {boolean} near */
  #seen(near) {
    this.#near = near;
    if (!near) return;
    if (!this.#frame) this.#load();
    framed.delete(this);
    framed.add(this);
    // A widget that nobody has used has no state to lose.
    for (const other of framed) {
      if (framed.size > mostFrames && !other.#near && !other.#touched) other.#unload();
    }
  }

  #load() {
    this.#address = addressOf(this.#currentSettings());
    this.#frame = Object.assign(document.createElement("iframe"), { name: "clock-lanes", allow: "fullscreen", src: `${playerPage}#${this.#address}` });
    this.#box.prepend(this.#frame);
    this.#sync();
  }

  #unload() {
    this.#frame?.remove();
    this.#frame = null;
    this.#ready = false;
    framed.delete(this);
    moduleShare.finish(this.#port, null);
  }

  /** @param {FromFrame} message */
  #receive(message) {
    switch (message.clocklanes) {
      case "event":
        return this.#announce(message.name, message.detail);
      case "failed":
        return void this.dispatchEvent(new CustomEvent("error", { detail: { message: message.reason } }));
      case "position":
        return void (this.#position = { step: message.step, steps: message.steps });
      case "touched":
        return void (this.#touched = true);
      case "key":
        return void this.dispatchEvent(new KeyboardEvent("keydown", { ...message.init, bubbles: true, composed: true }));
      case "need-module":
        return moduleShare.request(this.#port);
      case "module":
        return moduleShare.finish(this.#port, message.bytes);
      case "need-source":
        return void this.#sendSource();
      default:
        if (message.subject === "lti.frameResize") this.#resize(Number(message.height));
    }
  }

  /**
   * @param {string} name
   * @param {object} detail
   */
  #announce(name, detail) {
    if (name === "ready" || name === "error") {
      this.#ready = true;
      this.#sync();
      this.#flush();
    }
    // An "error" that bubbled would reach window.onerror.
    this.dispatchEvent(new CustomEvent(name, { detail, bubbles: name !== "error" }));
  }

  async #sendSource() {
    const address = new URLSearchParams(this.#address).get("src") ?? "";
    const outcome = await fetchScenario(address, largestScenario).then(
      (bytes) => ({ bytes, reason: "" }),
      (error) => ({ bytes: null, reason: reasonOf(error) }),
    );
    if (address === new URLSearchParams(this.#address).get("src")) this.#send({ clocklanes: "source", address, ...outcome });
  }
}

/**
 * A "+" is not a space in src, so spaces are spelled out.
 * @param {URLSearchParams} found
 */
function addressOf(found) {
  return found.toString().replaceAll("+", "%20");
}

if (!customElements.get("clock-lanes")) customElements.define("clock-lanes", ClockLanes);

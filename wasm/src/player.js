/** @import {App, Effect, Update} from "./bridge.js" */
/** @import {Runtime} from "./runtime.js" */
import { Files } from "./files.js";
import { isFramed, onParentMessage, pageAddress, reportHeight, tellParent } from "./guest.js";
import { listenToControls, listenToKeys, listenToPointer } from "./input.js";
import { morph } from "./morph.js";
import { platform } from "./platform.js";
import { Reporter } from "./reporter.js";
import { Surface } from "./surface.js";

/** A longer gap between frames means that the tab was hidden or busy; it is not skipped over. */
const longestFrame = 250;

/**
 * The browser's Back button returns to the last lesson or quiz, and not to each step.
 * @param {string} address
 */
const subjectOf = (address) => /^(lesson|quiz|id)(=[^&]*)?/.exec(address)?.[0] ?? "";

/** Keeps the page in step with the app, and asks for frames only while something moves. */
export class Player {
  /** @type {Update["state"]} */
  #state = "loading";
  #frameRequested = false;
  #lastFrame = NaN;
  #refreshing = false;
  #visible = true;
  #address = "";
  #subject = "";
  #touched = false;
  #focusSerial = 0;
  #rememberTimer = 0;
  #reporter = new Reporter();

  /**
   * @param {HTMLElement} root
   * @param {App} app
   * @param {Runtime} runtime
   */
  constructor(root, app, runtime) {
    this.root = root;
    this.app = app;
    this.runtime = runtime;
    const refresh = () => this.refresh();
    const onInput = () => {
      if (!this.#touched) tellParent({ clocklanes: "touched" });
      this.#touched = true;
      refresh();
    };
    this.files = new Files(app, refresh);
    this.#followPreferences();
    app.configure(pageAddress());
    refresh();
    this.#subject = subjectOf(this.#address);

    const stage = /** @type {HTMLElement} */ (root.querySelector(".surface"));
    this.surface = new Surface(stage, app, runtime, refresh);
    listenToControls(root, app, onInput);
    listenToKeys(app, onInput);
    listenToPointer(stage, app, onInput);
    this.#acceptDrops();
    window.addEventListener("hashchange", () => this.configure(pageAddress()));
    window.addEventListener("beforeprint", () => this.#preparePrint());
    onParentMessage((message) => {
      if (message.clocklanes === "configure") this.configure(String(message.address));
      if (message.clocklanes === "command") app.command(String(message.name), String(message.value ?? ""));
      refresh();
    });
    new IntersectionObserver((entries) => {
      this.#visible = entries[entries.length - 1].isIntersecting;
      refresh();
    }).observe(root);
  }

  /** @param {string} address */
  configure(address) {
    this.#touched = false;
    this.#reporter = new Reporter();
    this.app.configure(address);
    this.refresh();
    this.#subject = subjectOf(this.#address);
    reportHeight(true);
  }

  /** A canvas prints badly, and holds only the part of the run that is in view. */
  #preparePrint() {
    const figure = /** @type {HTMLElement} */ (this.root.querySelector(".printed"));
    figure.innerHTML = this.app.figure();
  }

  #followPreferences() {
    const dark = matchMedia("(prefers-color-scheme: dark)");
    const still = matchMedia("(prefers-reduced-motion: reduce)");
    const follow = () => this.app.setPreferences(dark.matches, still.matches);
    follow();
    for (const preference of [dark, still]) {
      preference.addEventListener("change", () => {
        follow();
        this.refresh();
      });
    }
  }

  #acceptDrops() {
    const carriesFile = (/** @type {DragEvent} */ event) =>
      event.dataTransfer?.types.includes("Files") && !document.documentElement.hasAttribute("data-embedded");
    document.addEventListener("dragover", (event) => carriesFile(event) && event.preventDefault());
    document.addEventListener("drop", (event) => {
      if (!carriesFile(event)) return;
      event.preventDefault();
      this.#touched = true;
      this.files.read([...(event.dataTransfer?.files ?? [])]);
    });
    document.addEventListener("paste", (event) => this.files.paste(event));
  }

  /** Shows what has changed. The text is current when this returns; the diagram follows in the next frame. */
  refresh(inFrame = false) {
    if (this.#refreshing) return; // patching the document can fire events
    this.#refreshing = true;
    for (let update; (update = this.app.update()); ) this.#show(update);
    this.#refreshing = false;

    const waitsForPaint = this.#state === "ready" && !this.surface?.hasPainted;
    document.documentElement.dataset.state = waitsForPaint ? "loading" : this.#state;
    if (!waitsForPaint) this.#reporter.settle(this.#state, () => this.root.querySelector("[role=alert] p")?.textContent ?? "");
    if (!this.#frameRequested && (this.#visible || waitsForPaint) && (this.app.stale() || (this.#visible && this.app.moving()))) {
      this.#frameRequested = true;
      requestAnimationFrame((now) => this.#frame(now));
    }
    if (!this.#frameRequested) this.#lastFrame = NaN;
    // Writing the address is slow, and Safari refuses to do it often, so it waits for a pause in the input or the playback.
    if (inFrame && this.#frameRequested) return;
    clearTimeout(this.#rememberTimer);
    const { hash } = location;
    this.#rememberTimer = setTimeout(() => hash === location.hash && this.#remember(), 200);
  }

  /** @param {Update} update */
  #show(update) {
    const html = document.documentElement;
    html.dataset.theme = update.dark ? "dark" : "light";
    html.toggleAttribute("data-embedded", update.embedded);
    if (!platform) document.title = update.title === "Clocklanes" ? update.title : `${update.title} · Clocklanes`;
    const hadPanels = this.root.querySelector(".panels");
    morph(this.root, update.html);
    // A drawing starts on the stage, so its text is not brought into view.
    if (!hadPanels && !isFramed && this.#touched) this.root.querySelector(".panel:first-child:not(:has(.editor))")?.scrollIntoView({ block: "nearest" });
    if (this.#touched && subjectOf(update.address ?? "") !== subjectOf(this.#address)) this.#remember(); // for Back
    this.#state = update.state;
    this.#address = update.address ?? "";
    if (update.state !== "loading") this.files.cancel();
    for (const effect of update.effects) this.#perform(effect);
    this.#moveFocus(update.focus);
    this.#reporter.follow(update);
    reportHeight();
  }

  /** @param {Update["focus"]} focus */
  #moveFocus({ serial, key, select }) {
    if (serial === this.#focusSerial) return;
    this.#focusSerial = serial;
    this.#showWholeQuestion();
    if (!this.#touched || !document.hasFocus()) return; // the focus is never taken from the page around
    const control = this.root.querySelector(`button[data-key="${key}"], [data-key="${key}"] :is(input, select)`);
    if (control instanceof HTMLElement) control.focus({ preventScroll: !control.closest(".panels") });
    if (control instanceof HTMLInputElement && select) control.select();
  }

  /** On a phone, the toolbar gives way to the end of a question's diagram. */
  #showWholeQuestion() {
    if (!isFramed) this.root.querySelector(".card:has(.whole)")?.scrollIntoView({ block: "nearest" });
  }

  /** @param {Effect} effect */
  #perform({ kind, text, data, detail }) {
    if (kind === "fetch") this.files.fetch(text);
    else if (kind === "choose-file") this.files.choose();
    else if (kind === "full-screen") this.#toggleFullScreen();
    else if (kind === "save") this.files.save(String(detail.name), text);
    else if (kind === "export") this.files.save(text, data);
    else if (kind === "copy") this.#copy(text);
    else if (kind === "announce") tellParent({ clocklanes: "event", name: text, detail });
    if (kind === "announce" && text === "complete") platform?.complete(detail);
  }

  /** @param {string} text */
  async #copy(text) {
    try {
      await navigator.clipboard.writeText(text);
    } catch {
      // The clipboard's own interface is missing on plain http.
      const fill = (/** @type {ClipboardEvent} */ event) => {
        event.clipboardData?.setData("text/plain", text);
        event.preventDefault();
      };
      document.addEventListener("copy", fill);
      if (!document.execCommand("copy")) this.app.notify("The browser did not allow copying, so nothing was copied.");
      document.removeEventListener("copy", fill);
      this.refresh();
    }
  }

  async #toggleFullScreen() {
    try {
      await (document.fullscreenElement ? document.exitFullscreen() : document.documentElement.requestFullscreen());
    } catch {
      this.app.notify("This browser, or the page around the player, does not allow full screen.");
      this.refresh();
    }
  }

  /** @param {number} now */
  #frame(now) {
    this.app.tick(Math.min(now - this.#lastFrame, longestFrame) || 0);
    this.#lastFrame = now;
    if (this.app.stale()) this.surface.paint(now);
    this.runtime.catchUp();
    this.#frameRequested = false;
    this.refresh(true);
  }

  /** Writes the state into the address, so that a reload or a copied link comes back to it. A quiz may have drawn its own seed. */
  #remember() {
    if (!(this.#touched || /^quiz=/.test(this.#address)) || isFramed || platform || this.#state !== "ready" || location.hash.slice(1) === this.#address) return;
    const subject = subjectOf(this.#address);
    history[subject === this.#subject ? "replaceState" : "pushState"](null, "", `#${this.#address}`);
    this.#subject = subject;
  }
}

/** @import {App} from "./bridge.js" */
import { isFramed, tellParent } from "./guest.js";

/**
 * Sends the app what happens to its controls.
 * @param {HTMLElement} root
 * @param {App} app
 * @param {() => void} refresh
 */
export function listenToControls(root, app, refresh) {
  /** @param {HTMLButtonElement | HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement} control */
  const send = (control) => {
    app.act(control.closest("[data-key]")?.getAttribute("data-key") ?? "", control.value);
    refresh();
  };
  root.addEventListener("click", ({ target }) => {
    const button = target instanceof Element && target.closest("button");
    if (button) send(button);
  });
  root.addEventListener("input", ({ target }) => {
    if (target instanceof HTMLTextAreaElement || (target instanceof HTMLInputElement && target.matches("[type=range], .live input"))) send(target);
  });
  root.addEventListener("change", ({ target }) => {
    if (target instanceof HTMLSelectElement || (target instanceof HTMLInputElement && target.matches(":not(.live) > [type=text]"))) send(target);
  });
  root.addEventListener("keydown", (event) => {
    const button = root.querySelector("button.default");
    const { key, target, isComposing } = event;
    if (key === "Enter" && !isComposing && button instanceof HTMLButtonElement && target instanceof Element && target.matches(".live input")) {
      event.preventDefault(); // or it would also press the button that gets the focus next
      send(button);
    }
  });
}

/**
 * Sends the app the keys that the focused control has no use for.
 * @param {App} app
 * @param {() => void} refresh
 */
export function listenToKeys(app, refresh) {
  // Someone who clicks a control and then presses Space or an arrow means the player, not that control.
  /** @type {Element | null} */
  let clicked = null;
  let tookSpace = false;
  document.addEventListener("pointerdown", ({ target }) => {
    clicked = target instanceof Element ? target.closest("button, select") : null;
  });
  document.addEventListener("keydown", (event) => {
    const { key, target } = event;
    if (key === "Tab") clicked = null;
    const name = appKey(event);
    const always = ["Save", "Escape"].includes(name) || (["Undo", "Redo"].includes(name) && !(target instanceof HTMLInputElement));
    if (!(target instanceof Element) || (target !== clicked && !always && needsKey(target, key))) return;
    const used = app.key(name);
    // A key that is the player's must not reach a menu or slider either, even at the end of the run.
    if (used || (target.matches("select, input") && /^(Arrow|Page|Home|End)/.test(key))) event.preventDefault();
    tookSpace = used && key === " ";
    if (used) refresh();
    else if (!/^(Tab|Enter|[ npmbe])$/i.test(name)) passKeyOn(event);
  });
  document.addEventListener("keyup", (event) => {
    if (event.key === " " && tookSpace) event.preventDefault(); // Firefox clicks a button on release
    tookSpace = false;
  });
}

/**
 * Returns the app's name for a key, or "" for a shortcut that is not the app's.
 * @param {KeyboardEvent} event
 */
function appKey({ key, ctrlKey, metaKey, altKey, shiftKey }) {
  if (altKey) return "";
  if (!ctrlKey && !metaKey) return key;
  return { s: "Save", y: "Redo", z: shiftKey ? "Redo" : "Undo" }[key.toLowerCase()] ?? "";
}

/**
 * Keys do not leave a frame by themselves, so the shortcuts of the page around would be dead while the player has the focus.
 * @param {KeyboardEvent} event
 */
function passKeyOn({ key, code, keyCode, ctrlKey, shiftKey, altKey, metaKey }) {
  tellParent({ clocklanes: "key", init: { key, code, keyCode, ctrlKey, shiftKey, altKey, metaKey } });
}

/**
 * @param {Element} target
 * @param {string} key
 */
function needsKey(target, key) {
  if (target.matches(".table, .form, .panels, textarea")) return true;
  if (key.startsWith("Page")) return false; // a presenter's remote works wherever the focus is
  if (target.matches("select, input[type=text]")) return true;
  if (target.matches("input")) return /^(Arrow|Home|End)/.test(key);
  if (key === " ") return target.matches("button");
  const pageScrolls = document.documentElement.scrollHeight > innerHeight + 1;
  return (key === "ArrowUp" || key === "ArrowDown") && pageScrolls && !target.matches(".surface");
}

/**
 * Sends the app taps, drags and the wheel on the diagram.
 * @param {HTMLElement} surface
 * @param {App} app
 * @param {() => void} refresh
 */
export function listenToPointer(surface, app, refresh) {
  /**
   * @param {"pointerdown" | "pointermove" | "pointerup" | "pointercancel"} type
   * @param {(event: PointerEvent) => void} send
   */
  const on = (type, send) =>
    surface.addEventListener(type, (event) => {
      if (!event.isPrimary || (type === "pointerdown" ? event.button !== 0 : !surface.hasPointerCapture(event.pointerId))) return;
      send(event);
      refresh();
    });
  on("pointerdown", (event) => {
    surface.setPointerCapture(event.pointerId);
    if (document.activeElement instanceof HTMLInputElement) document.activeElement.blur(); // a name being typed is taken first
    app.press(event.offsetX, event.offsetY);
  });
  on("pointermove", (event) => app.drag(event.offsetX, event.offsetY));
  on("pointerup", () => app.release());
  on("pointercancel", () => app.cancelPress());

  const onWheel = (/** @type {WheelEvent} */ event) => {
    if (event.ctrlKey) return;
    const unit = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 30;
    const [dx, dy] = event.shiftKey ? [event.deltaY + event.deltaX, 0] : [event.deltaX, event.deltaY];
    // In someone else's page, the wheel is the page's until the diagram has been clicked.
    const mayScrollDown = !isFramed || document.activeElement === surface;
    if (Math.abs(dy) > Math.abs(dx) && !mayScrollDown) return;
    if (Math.abs(dy) > Math.abs(dx) ? app.scroll(0, dy * unit) : app.scroll(dx * unit, 0)) {
      event.preventDefault();
      refresh();
    }
  };
  surface.addEventListener("wheel", onWheel, { passive: false });
}

/** @import {App} from "./bridge.js" */
import { isFramed, tellParent } from "./guest.js";

/** How far a pointer may wander and still be a tap, in CSS pixels. */
const tapSlop = 6;

/**
 * Sends the app what happens to its controls.
 * @param {HTMLElement} root
 * @param {App} app
 * @param {() => void} refresh
 */
export function listenToControls(root, app, refresh) {
  /** @param {HTMLButtonElement | HTMLInputElement | HTMLSelectElement} control */
  const send = (control) => {
    app.act(control.closest("[data-key]")?.getAttribute("data-key") ?? "", control.value);
    refresh();
  };
  root.addEventListener("click", ({ target }) => {
    const button = target instanceof Element && target.closest("button");
    if (button) send(button);
  });
  root.addEventListener("input", ({ target }) => {
    if (target instanceof HTMLInputElement && target.matches("[type=range], .live input")) send(target);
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
    if (!(target instanceof Element) || (target !== clicked && needsKey(target, key))) return;
    const used = !(event.ctrlKey || event.metaKey || event.altKey) && app.key(key);
    // A key that is the player's must not reach a menu or slider either, even at the end of the run.
    if (used || (target.matches("select, input") && /^(Arrow|Page|Home|End)/.test(key))) event.preventDefault();
    tookSpace = used && key === " ";
    if (used) refresh();
    else if (!["Tab", "Enter", " "].includes(key)) passKeyOn(event);
  });
  document.addEventListener("keyup", (event) => {
    if (event.key === " " && tookSpace) event.preventDefault(); // Firefox clicks a button on release
    tookSpace = false;
  });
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
  /** @type {{x: number, y: number, dragged: boolean} | null} */
  let press = null;
  surface.addEventListener("pointerdown", (event) => {
    if (!event.isPrimary || event.button !== 0) return;
    press = { x: event.offsetX, y: event.offsetY, dragged: false };
    surface.setPointerCapture(event.pointerId);
  });
  surface.addEventListener("pointermove", ({ offsetX: x, offsetY: y, isPrimary }) => {
    if (!press || !isPrimary || (!press.dragged && Math.hypot(x - press.x, y - press.y) < tapSlop)) return;
    app.scroll(press.x - x, press.y - y);
    press = { x, y, dragged: true };
    refresh();
  });
  surface.addEventListener("pointerup", () => {
    if (press && !press.dragged) app.tap(press.x, press.y);
    press = null;
    refresh();
  });
  surface.addEventListener("pointercancel", () => (press = null));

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

/** @import {FromFrame, ToFrame} from "./protocol.js" */
import { platform } from "./platform.js";

/** Returns the settings that the page was opened with. A fragment that names no scenario or quiz adds to the page's own. */
export function pageAddress() {
  if (platform) return platform.address;
  const fragment = location.hash.slice(1);
  const builtIn = document.querySelector("meta[name=clocklanes-address]")?.getAttribute("content");
  return /(^|&)(lesson|text|z|src|quiz|id)\b/.test(fragment) ? fragment : [builtIn, fragment].filter(Boolean).join("&");
}

export const isFramed = window !== window.parent;

/** Whether the page around is a <clock-lanes> element, which answers requests. */
export const inElement = isFramed && window.name === "clock-lanes";

/** @param {FromFrame} message */
export function tellParent(message) {
  if (isFramed) window.parent.postMessage(message, "*");
}

/** @param {(message: ToFrame) => void} listener */
export function onParentMessage(listener) {
  window.addEventListener("message", ({ source, data }) => {
    if (isFramed && source === window.parent && typeof data?.clocklanes === "string") listener(data);
  });
}

/** A frame does not shrink for less, so that the page under a quiz does not move with every answer. */
const worthShrinking = 120;
let reported = { width: 0, height: 0 };

/**
 * Asks the page around for the height that the card would like, in the message that Canvas understands.
 * @param {boolean} [exactly] For new content.
 */
export function reportHeight(exactly) {
  const html = document.documentElement;
  const card = document.querySelector(".card");
  if (!isFramed || !html.hasAttribute("data-embedded") || !(card instanceof HTMLElement) || innerWidth === 0) return;
  const scrolled = [...card.querySelectorAll(".panels, .form")].map((element) => ({ element, top: element.scrollTop }));
  html.classList.add("measuring");
  const height = Math.ceil(card.getBoundingClientRect().height);
  html.classList.remove("measuring");
  for (const { element, top } of scrolled) element.scrollTop = top;

  const mayStay = !exactly && innerWidth === reported.width && height < reported.height && height > reported.height - worthShrinking;
  if (mayStay) return;
  if (height !== reported.height) tellParent({ subject: "lti.frameResize", height });
  reported = { width: innerWidth, height };
}

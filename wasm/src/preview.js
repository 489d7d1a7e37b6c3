// Something to read while the module loads: the same page, with the diagram as SVG.
import { inflate, loadScript } from "./download.js";

/** The settings that the site's own previews allow for. game/internal/app/share.go has the same list. */
const keysOfSitePreviews = ["lesson", "clocks", "embed", "at", "theme", "speed", "play", "loop", "tools"];
const largestPreview = 2 ** 20;

const allowedElements = /^(div|span|p|h1|h2|button|select|option|input|label|svg|path|rect|text)$/;
const allowedAttributes = new RegExp(
  "^(class|role|tabindex|title|type|value|selected|min|max|size|inputmode|aria-[a-z]+|data-(key|managed|text|widest)" +
    "|viewBox|width|height|x|y|rx|d|opacity|font-size|font-weight|textLength|lengthAdjust|stroke-width|stroke-dasharray)$",
);

/**
 * Keeps only what the app itself writes, because a preview can come from an address.
 * @param {string} html
 */
function sanitised(html) {
  const template = document.createElement("template");
  template.innerHTML = html;
  for (const element of template.content.querySelectorAll("*")) {
    if (!allowedElements.test(element.localName)) element.remove();
    for (const { name } of [...element.attributes]) {
      if (!allowedAttributes.test(name)) element.removeAttribute(name);
    }
  }
  return template.content;
}

/** @param {URLSearchParams} settings */
async function findPreview(settings) {
  const packed = settings.get("preview");
  if (packed) return new TextDecoder().decode(await inflate(packed, "deflate-raw", largestPreview));
  const name = [settings.get("lesson") || "default", settings.get("clocks")].filter(Boolean).join(".").toLowerCase();
  if (!/^[a-z0-9.-]+$/.test(name) || ![...settings.keys()].every((key) => keysOfSitePreviews.includes(key))) return "";
  return loadScript(`previews/${name}.js`);
}

/**
 * Fills the page unless something is there already.
 * @param {HTMLElement} root
 * @param {URLSearchParams} settings
 */
export async function showPreview(root, settings) {
  if (!root.firstElementChild) {
    const html = await findPreview(settings).catch(() => ""); // the player will say what is wrong
    if (root.firstElementChild) return;
    root.append(sanitised(html));
  }
  for (const control of root.querySelectorAll("button, select, input")) control.setAttribute("disabled", "");
}

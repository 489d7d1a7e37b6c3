/**
 * Makes an element's children match some HTML, keeping the nodes that stay, so
 * that focus, selection and scrolling survive. Elements pair up by data-key, or
 * else by position. The inside of a data-managed element is left alone.
 * @param {Element} element
 * @param {string} html
 */
export function morph(element, html) {
  const template = document.createElement("template");
  template.innerHTML = html;
  morphChildren(element, template.content);
  for (const control of element.querySelectorAll("[type=range], .live input, textarea, select")) showAppValue(control);
}

/**
 * These controls always show the app's value, even if it refused the user's.
 * @param {Element} control
 */
function showAppValue(control) {
  if (control instanceof HTMLSelectElement) {
    const value = control.querySelector("[selected]")?.getAttribute("value") ?? "";
    if (control.value !== value) control.value = value;
  } else if ((control instanceof HTMLInputElement || control instanceof HTMLTextAreaElement) && control.value !== control.defaultValue) {
    control.value = control.defaultValue;
  }
}

/** @param {Node} node */
function keyOf(node) {
  return `${node.nodeName} ${node instanceof Element ? node.getAttribute("data-key") : ""}`;
}

/**
 * @param {Element} live
 * @param {ParentNode} wanted
 */
function morphChildren(live, wanted) {
  /** @type {Map<string, ChildNode[]>} */
  const spare = new Map();
  for (const child of live.childNodes) {
    const sameKey = spare.get(keyOf(child)) ?? [];
    spare.set(keyOf(child), sameKey);
    sameKey.push(child);
  }
  const pairs = [...wanted.childNodes].map((model) => ({ model, match: spare.get(keyOf(model))?.shift() }));
  // Removing first means that a node which stays is never moved, as moving it would take its focus.
  for (const unused of [...spare.values()].flat()) unused.remove();
  let next = live.firstChild;
  for (const { model, match } of pairs) {
    if (match && match === next) next = match.nextSibling;
    else live.insertBefore(match ?? model, next);
    if (match) morphNode(match, model);
  }
}

/**
 * @param {Node} live
 * @param {Node} wanted
 */
function morphNode(live, wanted) {
  if (!(live instanceof Element && wanted instanceof Element)) {
    if (live.nodeValue !== wanted.nodeValue) live.nodeValue = wanted.nodeValue;
    return;
  }
  if (live.isEqualNode(wanted)) return;
  const valueChanged = live.getAttribute("value") !== wanted.getAttribute("value");
  for (const { name } of [...live.attributes]) {
    if (!wanted.hasAttribute(name) && name !== "style") live.removeAttribute(name);
  }
  for (const { name, value } of wanted.attributes) {
    if (live.getAttribute(name) !== value) live.setAttribute(name, value);
  }
  if (live.matches(".bar select, .spoken tr, pre")) live.replaceChildren(...wanted.childNodes); // nothing in them holds state
  else if (!live.hasAttribute("data-managed")) morphChildren(live, wanted);

  // What the user is typing stays, unless the app has set a new value.
  if (live instanceof HTMLInputElement && valueChanged && live.value !== live.defaultValue) live.value = live.defaultValue;
}

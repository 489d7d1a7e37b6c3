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
  if (live.isEqualNode(wanted) && !live.querySelector("input, select, textarea") && live.childElementCount > 0 && !live.matches("select")) return;
  const valueChanged = live.getAttribute("value") !== wanted.getAttribute("value");
  for (const { name } of [...live.attributes]) {
    if (!wanted.hasAttribute(name) && name !== "style") live.removeAttribute(name);
  }
  for (const { name, value } of wanted.attributes) {
    if (live.getAttribute(name) !== value) live.setAttribute(name, value);
  }
  const selected = wanted instanceof HTMLSelectElement ? wanted.value : "";
  if (!live.hasAttribute("data-managed")) morphChildren(live, wanted);

  // What the user is typing stays, unless the app has set a new value.
  if (live instanceof HTMLInputElement && (valueChanged || live.matches("[type=range], .live input")) && live.value !== live.defaultValue) {
    live.value = live.defaultValue;
  } else if (live instanceof HTMLTextAreaElement && live.value !== live.defaultValue) {
    live.value = live.defaultValue;
  } else if (live instanceof HTMLSelectElement && live.value !== selected) {
    live.value = selected;
  }
}

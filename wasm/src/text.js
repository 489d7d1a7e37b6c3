// Sets, with the browser's own fonts, the scripts that the module's font lacks.
/** @import {DrawnText} from "./bridge.js" */

/** @type {CanvasRenderingContext2D | undefined} */
let scratch;

/**
 * @param {number} size
 * @param {boolean} bold
 */
function penFor(size, bold) {
  scratch ??= /** @type {CanvasRenderingContext2D} */ (
    document.createElement("canvas").getContext("2d", { willReadFrequently: true })
  );
  scratch.font = `${bold ? "bold " : ""}${size}px system-ui, sans-serif`;
  return scratch;
}

/**
 * @param {string} text
 * @param {number} size
 * @param {boolean} bold
 */
export function measureText(text, size, bold) {
  return penFor(size, bold).measureText(text).width;
}

/**
 * @param {string} text
 * @param {number} size
 * @param {boolean} bold
 * @returns {DrawnText}
 */
export function drawText(text, size, bold) {
  const margin = Math.ceil(size / 2);
  const ascent = Math.ceil(1.3 * size);
  const width = Math.ceil(measureText(text, size, bold)) + 2 * margin;
  const height = ascent + margin;
  Object.assign(penFor(size, bold).canvas, { width, height });
  const pen = penFor(size, bold); // resizing has reset the font
  pen.fillText(text, margin, ascent);
  const { data } = pen.getImageData(0, 0, width, height);
  const alpha = Uint8Array.from({ length: width * height }, (_, i) => data[4 * i + 3]);
  return { left: -margin, top: -ascent, width, height, alpha };
}

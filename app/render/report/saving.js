// Saves a figure as an SVG file that needs nothing of the page.
/* global addSvg */
/* exported download */
"use strict";

/** All that the style sheet sets on a drawing. */
const drawnProperties = ["fill", "fill-opacity", "stroke", "stroke-width", "stroke-dasharray", "stroke-linejoin"];

/**
 * @param {string} name
 * @param {string} type
 * @param {string} text
 */
function download(name, type, text) {
  const href = URL.createObjectURL(new Blob([text], { type }));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60000); // the browser may first ask where to put it
}

/**
 * A copy with the style sheet's work as plain attributes, which every SVG program reads.
 * @param {Element} svg
 */
function styledCopy(svg) {
  const copy = /** @type {Element} */ (svg.cloneNode(true));
  const twins = copy.querySelectorAll("[class], text");
  svg.querySelectorAll("[class], text").forEach((element, i) => {
    const twin = twins[i];
    const style = getComputedStyle(element);
    for (const name of drawnProperties) twin.setAttribute(name, style.getPropertyValue(name).replace(/px/g, ""));
    twin.removeAttribute("class");
    if (element.matches(".spotlight")) twin.remove();
    if (element.matches(".halo")) {
      twin.before(twin.cloneNode(true)); // not all of them can paint a stroke under its fill
      twin.setAttribute("stroke", "none");
    }
  });
  return copy;
}

/**
 * Lays out the legend's entries and the caption in rows from the height `top`, and returns where they end.
 * @param {Element} file
 * @param {Element} figure
 * @param {{top: number, width: number, em: number}} room
 */
function addLegend(file, figure, { top, width, em }) {
  const ruler = /** @type {CanvasRenderingContext2D} */ (document.createElement("canvas").getContext("2d"));
  ruler.font = `${em}px ${file.getAttribute("font-family")}`;
  const corner = { x: width, y: top, right: width };
  for (const entry of figure.querySelectorAll(".legend li:not(.off), [data-text]")) {
    const { dataset, innerText } = /** @type {HTMLElement} */ (entry);
    const text = dataset.text || innerText.trim().replace(/\n+/g, ", ");
    const swatch = entry.querySelector("svg");
    const indent = swatch ? parseFloat(swatch.getAttribute("width") || "") * em : 0;
    const length = indent + 1.1 * ruler.measureText(text).width + 2 * em; // the reader's font may be wider
    if (corner.x + length > width) Object.assign(corner, { x: em, y: corner.y + 1.5 * em });
    if (swatch) {
      const copy = file.appendChild(styledCopy(swatch));
      for (const [name, value] of Object.entries({ x: corner.x, y: corner.y - 0.85 * em, width: indent, height: em })) {
        copy.setAttribute(name, String(value));
      }
    }
    addSvg(file, "text", { x: corner.x + indent + 0.4 * em, y: corner.y }).textContent = text;
    corner.x += length;
    corner.right = Math.max(corner.right, corner.x);
  }
  return corner;
}

/** @param {Element} figure */
function saveFigure(figure) {
  const svg = /** @type {SVGSVGElement} */ (figure.querySelector(".plot > svg"));
  const { width, height } = svg.viewBox.baseVal;
  const em = Number(svg.getAttribute("font-size"));
  const file = styledCopy(svg);
  file.setAttribute("font-family", "Helvetica, Arial, sans-serif");
  const { right, y } = addLegend(file, figure, { top: height, width, em });
  const size = { width: right + 2 * em, height: y + 2 * em }; // labels reach a little past the drawing
  for (const [name, value] of Object.entries({ ...size, viewBox: `${-em} ${-em} ${size.width} ${size.height}` })) {
    file.setAttribute(name, String(value));
  }
  const title = addSvg(file, "title");
  title.textContent = svg.getAttribute("aria-label");
  file.prepend(title, addSvg(file, "rect", { x: -em, y: -em, ...size, fill: "#fff" }));
  const text = `<?xml version="1.0" encoding="UTF-8"?>\n${new XMLSerializer().serializeToString(file)}\n`;
  download(`${figure.getAttribute("data-name")}.svg`, "image/svg+xml", text);
}

addEventListener("click", ({ target }) => {
  const button = /** @type {Element} */ (target).closest(".save-svg");
  if (button) saveFigure(/** @type {Element} */ (button.closest("figure")));
});

// Axes, lines and markers in SVG.
/* exported colours, byId, addHtml, addSvg, addText, newCanvas, linearAxis, logAxis, curveAxis, drawFrame, pathThrough,
   drawSeries, addSwatch, whenWidthChanges */
"use strict";

/** Okabe and Ito's palette, which is safe for the colour-blind. Shapes and labels repeat what colour says. */
const colours = ["#0072b2", "#56b4e9", "#009e73", "#e69f00", "#d55e00", "#cc79a7", "#1b1f24", "#8a7a00"];

const markerShapes = [
  "M-1,0a1,1 0 1,0 2,0a1,1 0 1,0 -2,0",
  "M0,1.2L1.15,-0.85H-1.15Z",
  "M0,-1.2L1.15,0.85H-1.15Z",
  "M-0.9,-0.9h1.8v1.8h-1.8Z",
  "M0,-1.3L1.3,0L0,1.3L-1.3,0Z",
  "M-1.2,0L0.85,1.15V-1.15Z",
  "M1.2,0L-0.85,1.15V-1.15Z",
];

/** @param {string} id */
function byId(id) {
  return /** @type {HTMLElement} */ (document.getElementById(id));
}

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Element} parent
 * @param {Tag} tag
 * @param {string} text
 */
function addHtml(parent, tag, text = "") {
  const element = parent.appendChild(document.createElement(tag));
  element.textContent = text;
  return element;
}

/**
 * @param {Element} parent
 * @param {string} tag
 * @param {Record<string, string | number>} attributes
 */
function addSvg(parent, tag, attributes = {}) {
  const element = parent.appendChild(document.createElementNS("http://www.w3.org/2000/svg", tag));
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  return element;
}

/**
 * Sets what follows a "^" as an exponent.
 * @param {Element} parent
 * @param {string} text
 * @param {Record<string, string | number>} attributes
 */
function addText(parent, text, attributes) {
  const [base, exponent] = text.replace(/(^|[\^e ])-(?=\d)/g, "$1−").split("^");
  const element = addSvg(parent, "text", { "text-anchor": "middle", ...attributes });
  element.textContent = base;
  if (exponent) addSvg(element, "tspan", { dy: "-0.5em", "font-size": "75%" }).textContent = exponent;
}

/** A drawing that is measured in pixels, with text one `em` high. */
class Canvas {
  /**
   * @param {Element} holder
   * @param {string} description
   * @param {number} width
   * @param {number} height
   * @param {number} em
   */
  constructor(holder, description, width, height, em) {
    holder.replaceChildren();
    const viewBox = `0 0 ${width} ${height}`;
    this.svg = addSvg(holder, "svg", { viewBox, width, "font-size": em, role: "img", "aria-label": description });
    this.width = width;
    this.height = height;
    this.em = em;
  }
}

/**
 * As wide as its holder; or, as paper cannot be measured, of a width that suits it. Its figure can then be saved.
 * @param {Element} holder
 * @param {string} description
 * @param {number} lines the height, in lines of text
 * @param {number} paperWidth
 */
function newCanvas(holder, description, lines, paperWidth) {
  const isPrinting = document.body.classList.contains("printing");
  const em = isPrinting ? 11 : 0.85 * parseFloat(getComputedStyle(document.documentElement).fontSize);
  const width = isPrinting ? paperWidth : Math.max(holder.clientWidth, 9 * em); // a hidden page has no width
  const figure = /** @type {Element} */ (holder.closest("figure"));
  if (!figure.querySelector(".save-svg")) {
    const button = Object.assign(addHtml(figure, "button", "Save SVG"), { type: "button", className: "save-svg" });
    button.setAttribute("aria-label", `Save SVG: ${description}`);
  }
  return new Canvas(holder, description, width, lines * em, em);
}

/**
 * A phone changes its height while scrolling, which must not reset the chosen panel.
 * @param {() => void} redraw
 */
function whenWidthChanges(redraw) {
  let drawnWidth = innerWidth;
  addEventListener("resize", () => {
    if (drawnWidth !== innerWidth) redraw();
    drawnWidth = innerWidth;
  });
}

/**
 * A step of 1, 2 or 5 times a power of ten that makes at most about `count` steps.
 * @param {number} length
 * @param {number} count
 */
function roundStep(length, count) {
  const power = 10 ** Math.floor(Math.log10(length / count));
  return power * ([1, 2, 5].find((factor) => (length / (power * factor)) <= count) || 10);
}

/**
 * @param {number} from
 * @param {number} to
 * @param {number} step
 * @param {(at: number) => string} label
 * @returns {Tick[]}
 */
function ticksEvery(from, to, step, label) {
  const ticks = [];
  for (let i = Math.ceil(from / step - 1e-9); i <= to / step + 1e-9; ++i) {
    ticks.push({ at: i * step, label: label(i * step) });
  }
  return ticks;
}

/**
 * @param {number} from
 * @param {number} to
 * @param {number} count of ticks, at most
 * @param {string} title
 * @returns {Axis}
 */
function linearAxis(from, to, count, title) {
  const label = (/** @type {number} */ at) => {
    const value = Number(at.toPrecision(12));
    const isPlain = value === 0 || (Math.abs(value) >= 1e-4 && Math.abs(value) < 1e7);
    return isPlain ? String(value) : value.toExponential();
  };
  return { from, to, title, ticks: ticksEvery(from, to, roundStep(to - from, count), label) };
}

/**
 * @param {number[]} sizes decimal logarithms
 * @param {number} count of ticks, at most
 * @param {string} title
 * @returns {Axis}
 */
function logAxis(sizes, count, title) {
  if (sizes.length === 0) return { from: 0, to: 1, title, ticks: [] };
  const from = Math.floor(Math.min(...sizes) - 0.15);
  const to = Math.ceil(Math.max(...sizes) + 0.1);
  const step = Math.max(1, roundStep(to - from, count));
  return { from, to, title, ticks: ticksEvery(from, to, step, (at) => `10^${at}`) };
}

/**
 * The values of a curve, and zero.
 * @param {Curve} curve
 * @param {number} count of ticks, at most
 * @param {string} title
 */
function curveAxis(curve, count, title) {
  const values = curve.points.map((point) => point[1]);
  const least = Math.min(0, ...values);
  const greatest = Math.max(0, ...values);
  const margin = 0.05 * (greatest - least) || 1;
  const unit = curve.exponent === 0 ? "" : ` / 10^${curve.exponent}`;
  return linearAxis(least < 0 ? least - margin : 0, greatest + margin, count, title + unit);
}

/**
 * Draws the grid and the axes between two heights. An axis without a title has no labels below it.
 * @param {Canvas} canvas
 * @param {Axis} across
 * @param {Axis} up
 * @param {{top: number, bottom: number, left?: number}} box
 * @returns {Scales}
 */
function drawFrame({ svg, width, em }, across, up, { top, bottom, left = 5 * em }) {
  const right = width - 0.8 * em;
  /** @type {Scales} */
  const scales = {
    x: (value) => left + ((value - across.from) / (across.to - across.from)) * (right - left),
    y: (value) => bottom - ((value - up.from) / (up.to - up.from)) * (bottom - top),
  };
  for (const { at, label } of up.ticks) {
    addSvg(svg, "path", { class: "grid", d: `M${left},${scales.y(at)}H${right}` });
    addText(svg, label, { class: "tick", x: left - 0.4 * em, y: scales.y(at) + 0.35 * em, "text-anchor": "end" });
  }
  for (const { at, label } of across.title ? across.ticks : []) {
    addSvg(svg, "path", { class: "axis", d: `M${scales.x(at)},${bottom}v${0.35 * em}` });
    addText(svg, label, { class: "tick", x: scales.x(at), y: bottom + 1.4 * em });
  }
  addSvg(svg, "path", { class: "axis", d: `M${left},${top}V${bottom}H${right}` });
  addText(svg, across.title, { x: (left + right) / 2, y: bottom + 2.8 * em });
  addText(svg, up.title, { transform: `translate(${em},${(top + bottom) / 2}) rotate(-90)` });
  return scales;
}

/**
 * @param {[number, number][]} points
 * @param {Scales} scales
 */
function pathThrough(points, { x, y }) {
  return points.map((point, i) => `${i ? "L" : "M"}${x(point[0]).toFixed(1)},${y(point[1]).toFixed(1)}`).join("");
}

/**
 * A line with a marker at each point that has a tip.
 * @param {{svg: Element, em: number}} canvas
 * @param {Scales} scales
 * @param {{x: number, y: number, tip?: string}[]} points
 * @param {Style} style
 */
function drawSeries({ svg, em }, scales, points, { colour, shape, dashes = "none", isHollow = false }) {
  const group = addSvg(svg, "g", { class: "series", stroke: colour, "stroke-width": 1.8, fill: "none" });
  addSvg(group, "path", { d: pathThrough(points.map(({ x, y }) => [x, y]), scales), "stroke-dasharray": dashes });
  for (const { x, y, tip } of points) {
    if (tip === undefined) continue;
    const marker = addSvg(group, "path", {
      d: markerShapes[shape % markerShapes.length],
      transform: `translate(${scales.x(x)},${scales.y(y)}) scale(${0.3 * em})`,
      "stroke-width": 1.6 / (0.3 * em),
      fill: isHollow ? "#fff" : colour,
    });
    addSvg(marker, "title").textContent = tip;
  }
}

/**
 * A sample of a series, for a legend.
 * @param {Element} parent
 * @param {Style} style
 */
function addSwatch(parent, style, hasMarker = true) {
  const svg = addSvg(parent, "svg", { viewBox: "0 -7 36 14", width: "2.5em", "aria-hidden": "true" });
  const points = [{ x: 0, y: 0 }, { x: 18, y: 0, tip: hasMarker ? "" : undefined }, { x: 36, y: 0 }];
  drawSeries({ svg, em: 13 }, { x: (x) => x, y: (y) => y }, points, style);
}

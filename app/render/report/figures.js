// The plots of bounds and kernels.
/* global colours, byId, addHtml, addSvg, addText, newCanvas, linearAxis, logAxis, curveAxis, drawFrame, pathThrough,
   drawSeries, addSwatch */
/* exported sayInstead, drawBounds, drawKernels */
"use strict";

/** A signed bound looks like its unsigned one, but hollow. @type {Record<string, Style>} */
const boundStyles = {
  "range": { colour: colours[0], shape: 0 },
  "slope-lower": { colour: colours[2], shape: 1 },
  "slope-upper": { colour: colours[3], shape: 2 },
  "peano": { colour: colours[4], shape: 3 },
  "polynomial": { colour: colours[5], shape: 4 },
  "signed-range": { colour: colours[0], shape: 0, dashes: "4 3", isHollow: true },
  "signed-slope-lower": { colour: colours[2], shape: 1, dashes: "4 3", isHollow: true },
  "signed-slope-upper": { colour: colours[3], shape: 2, dashes: "4 3", isHollow: true },
};

/**
 * @param {Canvas} canvas
 * @param {string} text
 */
function sayInstead({ svg, width, height }, text) {
  addText(svg, text, { x: width / 2, y: height / 2, class: "halo" });
}

/** @param {Round} round */
function drawBounds(round) {
  const { orders, bounds, errorText, hasBounds, servedPanels } = round;
  // These two are of all the panels, and so no measure for bounds on some.
  const { best, error } = servedPanels === null ? round : { best: null, error: null };
  /** @type {HTMLElement} */ (byId("bounds").parentElement).hidden = !hasBounds; // the text below then says why
  if (!hasBounds) return;
  const sizes = [...bounds.map(({ size }) => size), best, error].flatMap((size) => (size === null ? [] : [size]));
  const canvas = newCanvas(byId("bounds"), "The half-width of each bound, by k", sizes.length ? 23 : 3, 440);
  const { svg, em, height } = canvas;
  const legend = byId("bound-legend");
  legend.replaceChildren();
  if (sizes.length === 0) return sayInstead(canvas, "Every bound is zero: the rule is exact here.");

  const ticks = orders.map((k) => ({ at: k, label: String(k) }));
  const across = { from: ticks[0].at - 0.4, to: ticks[ticks.length - 1].at + 0.4, ticks, title: "k, the derivative used" };
  const box = { top: 0.8 * em, bottom: height - 3.2 * em };
  const served = servedPanels === 1 ? "the smooth panel" : `the ${servedPanels} smooth panels`;
  const title = servedPanels === null ? "half-width of the enclosure" : `half-width on ${served}`;
  const scales = drawFrame(canvas, across, logAxis(sizes, 8, title), box);
  if (error !== null) {
    addSvg(svg, "path", { class: "curve", d: pathThrough([[across.from, error], [across.to, error]], scales) });
    const place = { x: scales.x(across.from) + 0.5 * em, y: scales.y(error) - 0.45 * em };
    addText(svg, `true error ${errorText}`, { ...place, "text-anchor": "start", class: "halo" });
  }
  for (const k of orders.filter((order) => !bounds.some((bound) => bound.k === order))) {
    addText(svg, "none", { class: "tick", x: scales.x(k), y: box.top + 2 * em });
  }
  if (best !== null) {
    const style = { colour: colours[6], shape: 0, dashes: "2 3" };
    drawSeries(canvas, scales, [{ x: across.from, y: best }, { x: across.to, y: best }], style);
    const item = addHtml(legend, "li");
    addSwatch(item, style, false);
    item.append("best on each panel");
  }
  Object.entries(boundStyles).forEach(([name, style], i) => {
    const own = bounds.filter((bound) => bound.name === name);
    if (own.length === 0) return;
    const shift = 0.05 * (i - 3.5); // so that equal bounds do not hide each other
    const points = own.map(({ k, size, text }) => ({ x: k + shift, y: size, tip: `k = ${k}, ${name}: ${text}` }));
    drawSeries(canvas, scales, points, style);
    const item = addHtml(legend, "li");
    addSwatch(item, style);
    item.append(name);
    for (const { k, size } of own.filter(({ wins }) => wins)) {
      addSvg(svg, "circle", { class: "axis", cx: scales.x(k + shift), cy: scales.y(size), r: 0.75 * em });
      addHtml(item, "b", `wins at k = ${k}`);
    }
  });
}

/** @param {Kernel[]} kernels */
function drawKernels(kernels) {
  document.querySelectorAll(".kernel").forEach((holder, i) => {
    const { k, curve } = kernels[i];
    const canvas = newCanvas(holder, `The kernel of order ${k}`, 12, 130);
    const { svg, em, height } = canvas;
    const up = curveAxis(curve, 4, "T" + String(k).replace(/\d/g, (digit) => "₀₁₂₃₄₅₆₇₈₉"[Number(digit)]));
    const box = { top: 2 * em, bottom: height - 3.2 * em, left: 2 * em };
    const scales = drawFrame(canvas, linearAxis(0, 1, 2, "u"), { ...up, title: "" }, box);
    addText(svg, up.title, { x: box.left, y: 1.2 * em, "text-anchor": "start", "font-weight": 600 });
    const outline = pathThrough(curve.points, scales);
    const zero = `${scales.x(1)},${scales.y(0)}H${scales.x(0)}`;
    addSvg(svg, "path", { d: `${outline}L${zero}Z`, fill: colours[1], "fill-opacity": 0.45 });
    addSvg(svg, "path", { class: "axis", d: `M${zero}` });
    addSvg(svg, "path", { class: "curve", d: outline });
  });
}

// The integrand with its panels, and one panel's numbers.
/* global colours, byId, addHtml, addSvg, addText, newCanvas, linearAxis, logAxis, curveAxis, drawFrame, pathThrough,
   showNumbers */
/* exported drawPanels, variableAxis */
"use strict";

/**
 * Blue for the highest k, contrasting colours for its neighbours, and grey where the range of f wins.
 * @param {Round} round
 * @param {number} k
 */
function colourOfOrder({ orders }, k) {
  return k === 0 ? "#6b7480" : colours[[0, 3, 2, 5, 4, 1][(orders[orders.length - 1] - k) % 6]];
}

/**
 * Runs from 0 to 1, whatever it is labelled with. Limits that doubles cannot tell apart are left out.
 * @param {Graph} graph
 * @param {number} count of ticks, at most
 * @returns {Axis}
 */
function variableAxis({ from, to, variable, isCut }, count) {
  if (from === null || to === null || !(to - from > 1e-6 * Math.abs(from) && to - from > 1e-300 && to - from < 1e300)) {
    return linearAxis(0, 1, count, `${variable}, as a share of the way from one limit to the other`);
  }
  const ticks = linearAxis(from, to, count, "").ticks.map(({ at, label }) => ({ at: (at - from) / (to - from), label }));
  return { from: 0, to: 1, ticks, title: isCut ? `${variable} (only part of the infinite range)` : variable };
}

/** @param {Round} round */
function listWinners(round) {
  const { cells } = round;
  const legend = byId("panel-legend");
  for (const k of [...new Set(cells.map((cell) => cell.k))].sort((a, b) => b - a)) {
    const item = addHtml(legend, "li");
    const swatch = addSvg(item, "svg", { viewBox: "0 0 1 1", width: "1em", "aria-hidden": "true" });
    addSvg(swatch, "rect", { width: 1, height: 1, rx: 0.15, fill: colourOfOrder(round, k) });
    const count = cells.filter((cell) => cell.k === k).length;
    item.append(`${k === 0 ? "range of f (k = 0)" : `k = ${k}`} on ${count} panel${count === 1 ? "" : "s"}`);
  }
}

/**
 * @param {Round} round
 * @param {number} index
 */
function showPanel({ cells }, index) {
  const cell = cells[index];
  showNumbers(byId("readout"), [
    [`panel ${index + 1} of ${cells.length}`, cell.extent],
    ["winner", cell.winner],
    ["estimate", cell.estimate],
    ["its error lies in", cell.remainder],
    ["half-width", cell.halfWidth],
  ]);
}

/**
 * Lets the pointer and the arrow keys choose a panel.
 * @param {Canvas} canvas
 * @param {Scales} scales
 * @param {Round} round
 * @param {{top: number, bottom: number}} box
 */
function followPointer({ svg, width }, { x }, round, { top, bottom }) {
  const count = round.cells.length;
  const step = x(1 / count) - x(0);
  const spotlight = addSvg(svg, "rect", { class: "spotlight", y: top, height: bottom - top, width: step });
  let chosen = -1;
  const choose = (/** @type {number} */ index) => {
    if (index < 0 || index >= count || index === chosen) return;
    chosen = index;
    spotlight.setAttribute("x", String(x(index / count)));
    showPanel(round, index);
  };
  const holder = byId("panels");
  holder.onpointermove = holder.onpointerdown = (event) => {
    const frame = svg.getBoundingClientRect();
    choose(Math.floor((((event.clientX - frame.left) * width) / frame.width - x(0)) / step));
  };
  holder.onkeydown = (event) => choose(chosen + Number(event.key === "ArrowRight") - Number(event.key === "ArrowLeft"));
  choose(round.widest);
}

/** The points of a curve are further apart than this only where it has no values. */
const widestStep = 0.004;

/**
 * The path of a curve, and that of the area between it and the axis.
 * @param {Curve} curve
 * @param {Scales} scales
 */
function curvePaths({ points }, scales) {
  /** @type {[number, number][][]} */
  const runs = [];
  points.forEach((point, i) => {
    if (i === 0 || point[0] - points[i - 1][0] > widestStep) runs.push([]);
    runs[runs.length - 1].push(point);
  });
  return {
    outline: runs.map((run) => pathThrough(run, scales)).join(""),
    area: runs.map((run) => `${pathThrough([[run[0][0], 0], ...run, [run[run.length - 1][0], 0]], scales)}Z`).join(""),
  };
}

/**
 * Where there are no panels.
 * @param {Graph} graph
 */
function drawIntegrand(graph) {
  const canvas = newCanvas(byId("panels"), "The integrand", 23, 680);
  const { svg, em, width, height } = canvas;
  const across = variableAxis(graph, Math.min(10, width / em / 5));
  const box = { top: 0.8 * em, bottom: height - 3.2 * em };
  const scales = drawFrame(canvas, across, curveAxis(graph.curve, 6, `f(${graph.variable})`), box);
  const { outline, area } = curvePaths(graph.curve, scales);
  addSvg(svg, "path", { d: area, fill: colours[1], "fill-opacity": 0.45 });
  addSvg(svg, "path", { class: "axis", d: `M${scales.x(0)},${scales.y(0)}H${scales.x(1)}` });
  addSvg(svg, "path", { class: "curve", d: outline });
}

/**
 * Above, the integrand; below, each panel's half-width.
 * @param {Graph} graph
 * @param {Round} [round]
 */
function drawPanels(graph, round) {
  const holder = byId("panels");
  holder.onpointermove = holder.onpointerdown = holder.onkeydown = null;
  byId("panel-legend").replaceChildren();
  byId("readout").replaceChildren();
  if (!round) return drawIntegrand(graph);
  const canvas = newCanvas(holder, "The integrand, its panels, and the half-width on each", 26, 680);
  const { svg, em, width, height } = canvas;
  const across = variableAxis(graph, Math.min(10, width / em / 5));
  const upper = { top: 0.8 * em, bottom: height - 11 * em };
  const lower = { top: height - 9.6 * em, bottom: height - 3.2 * em };
  const curve = drawFrame(canvas, { ...across, title: "" }, curveAxis(graph.curve, 6, `f(${graph.variable})`), upper);
  const sizes = round.cells.flatMap(({ size }) => (size === null ? [] : [size]));
  const bars = drawFrame(canvas, across, logAxis(sizes, 3, "half-width"), lower);

  const { outline, area } = curvePaths(graph.curve, curve);
  addSvg(addSvg(svg, "clipPath", { id: "under-curve" }), "path", { d: area });
  const strips = addSvg(svg, "g", { "clip-path": "url(#under-curve)", "fill-opacity": 0.62 });
  const step = curve.x(1 / round.cells.length) - curve.x(0);
  const gap = step > 4 ? 1 : 0;
  round.cells.forEach(({ k, size }, i) => {
    const x = curve.x(i / round.cells.length);
    const column = { x: x + gap / 2, width: step - gap, fill: colourOfOrder(round, k) };
    const strip = { ...column, y: upper.top, height: upper.bottom - upper.top };
    addSvg(strips, "rect", { ...strip, class: "panel" });
    addSvg(svg, "rect", { ...strip, "fill-opacity": 0.07 });
    const top = size === null ? lower.bottom : bars.y(size);
    addSvg(svg, "rect", { ...column, y: top, height: lower.bottom - top });
    const label = step > 4 * em ? `k = ${k}` : String(k);
    if (step > 0.62 * em * label.length) addText(svg, label, { x: x + step / 2, y: top - 0.3 * em, "font-size": "90%" });
  });
  addSvg(svg, "path", { class: "axis", d: `M${curve.x(0)},${curve.y(0)}H${curve.x(1)}` });
  addSvg(svg, "path", { class: "curve", d: outline });
  listWinners(round);
  followPointer(canvas, curve, round, { top: upper.top, bottom: lower.bottom });
}

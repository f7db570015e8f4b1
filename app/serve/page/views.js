// Puts each kind of answer on the page.
/* global colours, byId, addHtml, addSvg, newCanvas, curveAxis, drawFrame, drawSeries, pathThrough, variableAxis,
   showNumbers */
/* exported showVerdict, showTotals, showSamples, drawSamples */
"use strict";

/** More than these are joined by a line, as markers would run together. */
const mostMarkedSamples = 80;

/** @type {Record<string, string>} */
const verdictWords = { divergent: "is proved to diverge", undefined: "is proved to be undefined" };

/**
 * @param {HTMLElement} holder
 * @param {Verdict} verdict
 * @param {string} claim what an enclosure means here
 */
function showVerdict(holder, { status, enclosure, message }, claim) {
  holder.textContent = enclosure ? claim : verdictWords[status] || "could not be enclosed";
  if (enclosure) {
    addHtml(holder, "br");
    addHtml(holder, "b", enclosure);
  }
  if (!message) return;
  addHtml(holder, "br");
  addHtml(holder, "small", message);
}

/** @param {Round} round */
function showTotals({ estimate, errorText, remainder, enclosure }) {
  showNumbers(byId("totals"), [
    ["the rule's estimate", estimate],
    ["its true error", errorText],
    ["error proved to be in", remainder],
    ["so the integral is in", enclosure],
  ]);
}

/** @param {SamplesAnswer} answer */
function showSamples(answer) {
  showVerdict(byId("sample-verdict"), answer, "If your values and bounds are true, it is proved to lie in");
  showNumbers(byId("sample-facts"), answer.facts);
}

/** @param {Graph | undefined} graph */
function drawSamples(graph) {
  const holder = byId("sample-plot");
  /** @type {HTMLElement} */ (holder.parentElement).hidden = !graph;
  if (!graph) return;
  const canvas = newCanvas(holder, "The samples", 22, 680);
  const { svg, em, width, height } = canvas;
  const { points } = graph.curve;
  const box = { top: 0.8 * em, bottom: height - 3.2 * em };
  const scales = drawFrame(canvas, variableAxis(graph, Math.min(10, width / em / 5)), curveAxis(graph.curve, 6, "f"), box);
  const area = `${pathThrough(points, scales)}L${scales.x(1)},${scales.y(0)}H${scales.x(0)}Z`;
  addSvg(svg, "path", { d: area, fill: colours[1], "fill-opacity": 0.25 });
  const tip = points.length <= mostMarkedSamples ? "" : undefined;
  const style = { colour: colours[0], shape: 0, dashes: tip === undefined ? "none" : "2 4" };
  drawSeries(canvas, scales, points.map(([x, y]) => ({ x, y, tip })), style);
}

// Errors and bounds against the panel width, with a legend that chooses among them.
/* global colours, byId, addHtml, addSvg, newCanvas, logAxis, drawFrame, drawSeries, addSwatch, sayInstead */
/* exported Convergence */
"use strict";

/**
 * A bound has the colour of its rule.
 * @param {Trend[]} trends
 * @param {Trend} trend
 * @returns {Style}
 */
function trendStyle(trends, trend) {
  const colour = colours[[0, 2, 4, 5, 3, 6, 1, 7][trend.rule % 8]];
  if (!trend.isBound) return { colour, shape: trend.rule };
  const isFirst = trends.find(({ rule, isBound }) => isBound && rule === trend.rule) === trend;
  return { colour, shape: isFirst ? trend.rule : 4, dashes: isFirst ? "7 4" : "2 3", isHollow: true };
}

/**
 * @param {Study} study
 * @param {number} chosen a panel count
 * @param {Trend[]} shown
 */
function drawConvergence({ counts, trends }, chosen, shown) {
  const canvas = newCanvas(byId("convergence"), "Errors and bounds against the panel width, log-log", 27, 440);
  const { svg, em, width, height } = canvas;
  const place = (/** @type {number} */ panels) => -Math.log10(panels);
  const across = { from: place(counts[counts.length - 1]) - 0.12, to: place(counts[0]) + 0.12 };
  const room = ((across.to - across.from) * 3 * em) / (width - 5 * em);
  /** @type {Tick[]} */
  const ticks = [];
  for (const count of counts) {
    if (ticks.length > 0 && ticks[ticks.length - 1].at - place(count) < room) continue;
    ticks.push({ at: place(count), label: count === 1 ? "1" : `1/${count}` });
  }
  const sizes = shown.flatMap(({ points }) => points.map(({ size }) => size));
  const box = { top: 0.8 * em, bottom: height - 3.2 * em };
  const title = "panel width H, as a share of the range";
  const scales = drawFrame(canvas, { ...across, ticks, title }, logAxis(sizes, 10, "error, or half-width"), box);
  if (chosen >= counts[0] && chosen <= counts[counts.length - 1]) {
    const band = { x: scales.x(place(chosen)) - 0.7 * em, width: 1.4 * em };
    addSvg(svg, "rect", { class: "spotlight", ...band, y: box.top, height: box.bottom - box.top });
  }
  for (const trend of [...shown].reverse()) {
    const points = trend.points.map(({ panels, size, text }) => (
      { x: place(panels), y: size, tip: `${trend.name}, N = ${panels}: ${text}` }));
    drawSeries(canvas, scales, points, trendStyle(trends, trend));
  }
  if (sizes.length === 0) sayInstead(canvas, "No error above zero to plot.");
}

class Convergence {
  constructor() {
    /** What the reader has ticked or unticked, by name. @type {Map<string, boolean>} */
    this.choices = new Map();
    /** @type {Study | undefined} */
    this.study = undefined;
    this.panels = 1;
  }

  /**
   * At first: the rule in focus, the next rule, and Simpson's, with their bounds.
   * @param {Trend} trend
   */
  isShown({ rule, name }) {
    return this.choices.get(name) ?? (rule < 2 || /^simpson$|^classical/.test(name));
  }

  /**
   * @param {Study} study
   * @param {number} panels the count to point out
   */
  show(study, panels) {
    if (study !== this.study) this.list(study);
    Object.assign(this, { study, panels });
    drawConvergence(study, panels, study.trends.filter((trend) => this.isShown(trend)));
  }

  /** @param {Study} study */
  list(study) {
    byId("trend-legend").replaceChildren();
    for (const trend of study.trends.filter(({ points }) => points.length > 0)) {
      const item = addHtml(byId("trend-legend"), "li");
      const label = addHtml(item, "label");
      const box = Object.assign(addHtml(label, "input"), { type: "checkbox", checked: this.isShown(trend) });
      item.classList.toggle("off", !box.checked);
      addSwatch(label, trendStyle(study.trends, trend));
      label.append(trend.name);
      if (trend.slope) addHtml(label, "span", `slope ${trend.slope}`).className = "slope";
      box.onchange = () => {
        this.choices.set(trend.name, box.checked);
        item.classList.toggle("off", !box.checked);
        this.show(study, this.panels);
      };
    }
  }
}

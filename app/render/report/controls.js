// The page's state, and the controls that change it.
/* global byId, whenWidthChanges, keepNumbersWhole, drawPanels, drawBounds, Convergence, drawKernels */
"use strict";

/** @type {ReportData} */
const report = JSON.parse(byId("data").textContent || "");
const slider = /** @type {HTMLInputElement} */ (byId("count"));
const fewer = /** @type {HTMLButtonElement} */ (byId("fewer"));
const more = /** @type {HTMLButtonElement} */ (byId("more"));
const convergence = new Convergence();

function drawRound() {
  const index = slider.valueAsNumber;
  const round = report.rounds[index];
  const count = round.cells.length === 1 ? "1 panel" : `${round.cells.length} panels`;
  const steps = report.subintervals * round.cells.length;
  byId("count-text").textContent = count;
  byId("subintervals").textContent = steps > round.cells.length ? `${steps} subintervals` : "";
  byId("enclosure").textContent = round.enclosure;
  slider.setAttribute("aria-valuetext", count);
  fewer.disabled = index === 0;
  more.disabled = index === report.rounds.length - 1;
  document.querySelectorAll("[data-round]").forEach((block) => {
    block.toggleAttribute("hidden", block.getAttribute("data-round") !== String(index));
  });
  drawPanels(report.graph, round);
  drawBounds(round);
  convergence.show(report.study, round.cells.length);
  keepNumbersWhole(document.body);
}

function drawAll() {
  drawRound();
  drawKernels(report.kernels);
}

/** Paper gets drawings of its own size, and nothing folded away. */
function prepareForPaper() {
  const folded = [...document.querySelectorAll("details")].filter(({ open }) => !open);
  const setPrinting = (/** @type {boolean} */ isPrinting) => {
    for (const details of folded) details.open = isPrinting;
    document.body.classList.toggle("printing", isPrinting);
    drawAll();
  };
  setPrinting(true);
  addEventListener("afterprint", () => setPrinting(false), { once: true });
}

/** @param {number} steps */
function stepBy(steps) {
  slider.valueAsNumber += steps;
  drawRound();
}

slider.max = String(report.rounds.length - 1);
slider.valueAsNumber = report.firstRound;
slider.oninput = drawRound;
fewer.onclick = () => stepBy(-1);
more.onclick = () => stepBy(1);
addEventListener("beforeprint", prepareForPaper);
whenWidthChanges(drawAll);
drawAll();

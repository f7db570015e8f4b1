// The report in headless Chromium. Usage: node report_test.js PATH-OF-CERTQUAD
"use strict";

const assert = require("assert");
const { execFileSync } = require("child_process");
const path = require("path");
const { pathToFileURL } = require("url");
const { withChromium } = require("./chromium.js");
const { expectSoundPage, expectStandAloneSvg } = require("./page_checks.js");

let browser;
let pages = 0;

const text = (selector) => browser.text(selector);
const count = (selector) => browser.countOf(selector);

/** Opens a new report, runs the checks, and then requires that the page logged nothing and fetched nothing. */
async function withReport(words, width, checks) {
  const file = path.join(browser.folder, `${++pages}.html`);
  execFileSync(process.argv[2], ["report", ...words, "-o", file]);
  const url = pathToFileURL(file).href;
  await browser.open(url, width, 900);
  await checks();
  assert.deepStrictEqual(await expectSoundPage(browser, width), [url]);
  console.log("ok:", words.join(" "));
}

async function expectPanels(panels) {
  assert.strictEqual(parseInt(await text("#count-text")), panels);
  assert.strictEqual(await count(".panel"), panels);
  assert.match(await text("#derivation"), new RegExp(`We use ${panels} panel`));
  assert.strictEqual(await count("[data-round]:not([hidden])"), 3);
}

async function controlsWork() {
  await expectPanels(8);
  await browser.click("#more");
  await expectPanels(16);
  await browser.press("#count", "Home", 36);
  await expectPanels(1);
  assert.strictEqual(await count("#fewer:disabled"), 1);
  await browser.press("#count", "ArrowRight", 39);
  await browser.click("#more");
  await browser.click("#more");
  await browser.click("#fewer");
  await expectPanels(4);

  await browser.hover(".panel", 2);
  assert.match(await text("#readout"), /panel 3 of 4\s+\[0\.5, 0\.75\]\s+winner\s+k = 6/);
  await browser.press("#panels", "ArrowRight", 39);
  assert.match(await text("#readout"), /panel 4 of 4/);

  const legend = await text("#trend-legend");
  for (const slope of [/corrected-simpson\s+slope 6\.0/, /\nsimpson\s+slope 4\.0/, /simpson-8\s+slope 8\.0/]) {
    assert.match(legend, slope);
  }
  const shown = await count("#convergence .series");
  await browser.click("#trend-legend input:not(:checked)");
  assert.strictEqual(await count("#convergence .series"), shown + 1);
  assert.strictEqual(await count(".kernel svg"), 5);
  assert.ok(await browser.evaluate("document.querySelector('.formula mfrac') instanceof MathMLElement"));

  const { data } = await browser.send("Page.printToPDF");
  assert.ok(data.length > 20000);
  assert.strictEqual(await count("details[open]"), 0);
  await expectPanels(4);
}

async function everyCountDraws() {
  await browser.press("#count", "Home", 36);
  while ((await count("#more:disabled")) === 0) await browser.click("#more");
  assert.strictEqual(await count("#panels .curve"), 1);
}

async function plotsAreSaved() {
  const saved = [];
  for (const name of ["panels", "bounds", "convergence", "kernel-6"]) {
    saved.push(await browser.download(`[data-name=${name}] .save-svg`));
  }
  return saved;
}

async function run() {
  let saved;
  await withReport(["exp(x)", "-1", "1", "--panels", "1,2,4"], 1280, async () => (saved = await plotsAreSaved()));
  const legends = [/k = 6 on 2 panels/, /signed-range/, /\nsimpson, slope 3\.\d/, /C_6 = 1\/604800/];
  for (const [i, file] of saved.entries()) await expectStandAloneSvg(browser, file, legends[i]);

  await withReport(["exp(-x^2)", "0", "1"], 1280, controlsWork);
  await withReport(["1/(1+25*x^2)", "-1", "1", "--panels", "1,8,32"], 360, everyCountDraws);
  await withReport(["abs(x-1/3)^2.5+abs(x-0.8)", "0", "1", "--panels", "8"], 360, async () => {
    assert.match(await text("#panel-legend"), /k = 6 on 6 panels\s+k = 2 on 1 panel\s+range of f \(k = 0\) on 1 panel/);
    assert.strictEqual(await browser.evaluate(
      "new Set([...document.querySelectorAll('.panel')].map((panel) => panel.getAttribute('fill'))).size"), 3);
  });
  await withReport(["sqrt(x)", "0", "1", "--panels", "4,8,16"], 360, async () => {
    for (const section of ["#bounds-section", "#convergence-section"]) {
      assert.match(await text(section), /applies on panel 1[^]*sqrt\(x\) is not shown to be smooth[^]*order is 1\.5/);
    }
    assert.match(await text("#bounds"), /on the 7 smooth panels/);
    assert.doesNotMatch(await text("#bounds"), /none/);
    assert.match(await text(".control"), /8 panels\s+16 subintervals/);
  });
  await withReport(["if(x<script,x,0)", "0", "1", "--param", "script=2", "--panels", "1,2"], 1280, async () => {
    assert.strictEqual(await count("script"), 2);
    assert.match(await browser.evaluate("document.title"), /if\(x < script, x, 0\) for x from 0 to 1/);
  });
  for (const words of [["0", "0", "1"], ["sqrt(x)", "1", "0"], ["exp(x)", "1000", "1001"], ["sin(x)", "1e400", "1e400+1"],
    ["floor(3*x)", "-1", "1", "--rule", "1/4 f(0) + 3/4 f(2/3)"]]) {
    await withReport([...words, "--panels", "1,3"], 800, everyCountDraws);
  }
}

withChromium((started) => {
  browser = started;
  return run();
});

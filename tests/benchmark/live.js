// How long the live page takes to follow an edit, in headless Chromium. Usage: node live.js PATH-OF-CERTQUAD
// A time runs from the input event until the frame with every answer in view has been drawn. No question is asked
// twice, so no answer comes from the page's memory; the server has none.
// The convergence view is the report's whole study, seven rules at seven counts; its totals come as soon as in the others.
/* eslint-env browser */
"use strict";

const { withChromium } = require("../browser/chromium.js");
const { withServer, until } = require("../browser/server.js");

const goal = 100;
const repeats = 15;
const examples = [
  { f: "exp(x)", a: "-1", b: "1", n: "1" },
  { f: "exp(-x^2)", a: "0", b: "1", n: "2" },
  { f: "exp(-x^2)", a: "0", b: "1", n: "32" },
];

/** The control, and its text at the i-th edit. Blanks make a new question of the same integrand. */
const edits = {
  "typing": ({ f }, i) => ["#f", f + " ".repeat(i)],
  "dragging": ({ n }, i) => ["#count", Number(n) + i],
  "a weight": (_, i) => ["#weights input:not([type])", 14 + i],
};
const cases = [["typing", "panels"], ["typing", "bounds"], ["typing", "derivation"], ["typing", "convergence"],
  ["dragging", "panels"], ["a weight", "kernels"]];

/** Runs in the page. */
async function timeEdit(selector, value) {
  const form = document.getElementById("state");
  const input = document.querySelector(selector);
  const start = performance.now();
  input.value = value;
  input.dispatchEvent(new Event("input", { bubbles: true }));
  if (form.ariaBusy !== "true") throw new Error("nothing was asked");
  await new Promise((resolve) => {
    const observer = new MutationObserver(() => form.ariaBusy === "true" || resolve(observer.disconnect()));
    observer.observe(form, { attributeFilter: ["aria-busy"] });
  });
  await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
  const time = performance.now() - start;
  if (document.querySelector("#totals").dataset.state !== "ready") throw new Error("there is no answer");
  await new Promise((resolve) => setTimeout(resolve, 100));
  return time;
}

withChromium((browser) => withServer(process.argv[2], [], async ({ url }) => {
  console.log(`Milliseconds from an edit to the drawn answer, of ${repeats} edits; the goal is ${goal}.\n`);
  console.log("| integrand | panels | edit | view | median | slowest |\n|---|---|---|---|---|---|");
  for (const example of examples) {
    for (const [edit, view] of cases) {
      await browser.open(`${url}#${new URLSearchParams({ ...example, view })}`, 1280, 720);
      await until("the page settles", () => browser.countOf("#state[aria-busy=false]"));
      await browser.send("Network.disable"); // watching the requests slows them
      const times = [];
      for (let i = 1; i <= repeats; ++i) {
        times.push(await browser.evaluate(`(${timeEdit})(...${JSON.stringify(edits[edit](example, i))})`));
      }
      times.sort((a, b) => a - b);
      const figures = [times[(repeats - 1) / 2], times[repeats - 1]].map((time) => time.toFixed(0));
      console.log(`| ${[example.f, example.n, edit, view, ...figures].join(" | ")} |`);
    }
  }
}));

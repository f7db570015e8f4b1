// What must hold of the report and of the live page alike.
/* eslint-env browser */
"use strict";

const assert = require("assert");
const { pathToFileURL } = require("url");

/** Runs in the page. */
function wrappedNumbers() {
  const wrapped = [];
  const walker = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT);
  while (walker.nextNode()) {
    const node = walker.currentNode;
    if (node.parentElement.closest("svg, script, .entry")) continue;
    for (const match of node.data.matchAll(/[-−]?\d[\d.]*(e[-−+]?\d+|\/\d+)?/g)) {
      const range = document.createRange();
      range.setStart(node, match.index);
      range.setEnd(node, match.index + match[0].length);
      const lines = [...range.getClientRects()];
      if (lines.some(({ top }) => top >= lines[0].bottom - 1)) wrapped.push(match[0]);
    }
  }
  return wrapped;
}

/** The page fits, breaks no number and has logged nothing. Returns the addresses that it fetched. */
async function expectSoundPage(browser, width) {
  assert.ok(await browser.evaluate(`document.documentElement.scrollWidth <= ${width}`), "the page is too wide");
  assert.deepStrictEqual(await browser.evaluate(`(${wrappedNumbers})()`), []);
  const html = await browser.evaluate("document.querySelector('main').innerHTML");
  assert.doesNotMatch(html, /NaN|(?<!be |is )undefined|Infinity/);
  const complaints = ["Runtime.exceptionThrown", "Runtime.consoleAPICalled", "Log.entryAdded"];
  assert.deepStrictEqual(browser.events.filter(({ method }) => complaints.includes(method)), []);
  const requests = browser.events.filter(({ method }) => method === "Network.requestWillBeSent");
  return requests.map(({ params }) => params.request.url);
}

/** Runs in a saved plot. */
function describeSvg() {
  const root = document.documentElement;
  const frame = root.getBoundingClientRect();
  const texts = [...root.querySelectorAll("text")].filter(({ textContent }) => textContent);
  const isInside = ({ left, right, top, bottom }) => (
    left >= frame.left && right <= frame.right && top >= frame.top && bottom <= frame.bottom);
  const isBlot = (path) => getComputedStyle(path).fill === "rgb(0, 0, 0)" && getComputedStyle(path).stroke === "none";
  return {
    isSvg: root instanceof SVGSVGElement && !root.querySelector("parsererror, foreignObject, script, [class]"),
    text: texts.map(({ textContent }) => textContent).join("\n"),
    cutOff: texts.filter((text) => !isInside(text.getBoundingClientRect())).map(({ textContent }) => textContent),
    unstyled: [...root.querySelectorAll("path:not(clipPath path)")].filter(isBlot).length,
  };
}

/** Opens a saved plot by itself. */
async function expectStandAloneSvg(browser, file, legend) {
  await browser.open(pathToFileURL(file).href, 1400, 900);
  const { text, ...rest } = await browser.evaluate(`(${describeSvg})()`);
  assert.deepStrictEqual(rest, { isSvg: true, cutOff: [], unstyled: 0 }, file);
  assert.match(text, legend);
}

module.exports = { expectSoundPage, expectStandAloneSvg };

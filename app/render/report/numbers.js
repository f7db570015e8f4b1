// Numbers in running text.
/* global addHtml */
/* exported keepNumbersWhole, showNumbers */
"use strict";

/** With its sign and the brackets and comma beside it. */
const numberPattern = /([[(]?[-−]?\d+(?:\.\d+)?(?:e[-−+]?\d+|\/\d+)?…?[\]),×]*)/;
/** Characters; a longer number may be wider than a phone, and scrolls by itself. */
const longNumber = 28;
const leftAlone = ".number, svg, math, script, noscript, [hidden]";

/**
 * Puts each number where no line can break inside it. Left alone, a line breaks at the minus of an exponent, and
 * anywhere in a word that is too long.
 * @param {Element} root
 */
function keepNumbersWhole(root) {
  const isDone = (/** @type {Node} */ node) => node instanceof Element && node.matches(leftAlone);
  const walker = document.createTreeWalker(root, NodeFilter.SHOW_ELEMENT | NodeFilter.SHOW_TEXT, (node) => (
    isDone(node) ? NodeFilter.FILTER_REJECT : node instanceof Text ? NodeFilter.FILTER_ACCEPT : NodeFilter.FILTER_SKIP));
  /** @type {Text[]} */
  const texts = [];
  while (walker.nextNode()) texts.push(/** @type {Text} */ (walker.currentNode));
  for (const text of texts.filter(({ data }) => numberPattern.test(data))) {
    // One element for all the pieces, which a flexible box would otherwise lay out one by one.
    const whole = document.createElement("span");
    text.data.split(numberPattern).forEach((piece, i) => {
      if (i % 2 === 0) whole.append(piece);
      else addHtml(whole, "span", piece).className = piece.length > longNumber ? "number long" : "number";
    });
    text.replaceWith(whole);
  }
}

/**
 * @param {Element} list
 * @param {[string, string][]} pairs of a label and a value
 */
function showNumbers(list, pairs) {
  list.replaceChildren();
  for (const [label, value] of pairs) {
    const pair = addHtml(list, "div");
    addHtml(pair, "dt", label);
    addHtml(pair, "dd", value.replace(/(^|[\s[]|\de)-(?=\d)/g, "$1−"));
  }
  keepNumbersWhole(list);
}

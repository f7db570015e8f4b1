// Sliders for a rule's weights. They only write the rule's text, which the server reads like any other.
/* global byId, addHtml */
/* exported WeightEditor */
"use strict";

/**
 * Whole numbers in the same proportions, or nothing if a weight is neither a decimal nor a fraction.
 * @param {string[]} weights
 */
function wholeWeights(weights) {
  /** @type {(a: bigint, b: bigint) => bigint} */
  const divisor = (a, b) => (b ? divisor(b, a % b) : a);
  const fractions = [];
  for (const weight of weights) {
    const match = /^([-+]?)(\d*)(?:\.(\d*))?(?:\/(0*[1-9]\d*))?$/.exec(weight.trim().replace("−", "-"));
    const [, sign, whole, decimals = "", below = "1"] = match || [];
    if (!whole && !decimals) return undefined;
    fractions.push([BigInt(sign + whole + decimals), BigInt(below + "0".repeat(decimals.length))]);
  }
  const common = fractions.reduce((multiple, [, below]) => (multiple * below) / divisor(multiple, below), BigInt(1));
  return fractions.map(([above, below]) => (above * common) / below);
}

class WeightEditor {
  /** @param {(text: string) => void} write gets each rule that is made here */
  constructor(write) {
    this.write = write;
    /** The rule that the rows stand for. A term whose weight passes through zero keeps its row. */
    this.text = "";
    /** @type {{term: Term, slider: HTMLInputElement, box: HTMLInputElement}[]} */
    this.rows = [];
  }

  /**
   * @param {string} text
   * @param {Term[]} terms
   */
  show(text, terms) {
    const holder = byId("weights");
    const weights = wholeWeights(terms.map(({ weight }) => weight)) || [];
    const reach = Math.max(4, ...weights.map((weight) => Math.abs(Number(weight))));
    holder.replaceChildren();
    this.text = text;
    this.rows = terms.map((term, i) => {
      addHtml(holder, "span", term.sample);
      const row = { term, slider: addHtml(holder, "input"), box: addHtml(holder, "input") };
      const size = Math.max(4, Math.abs(Number(weights[i])));
      const [min, max] = term.derivative > 0 ? [-2 * size, 2 * size] : [weights[i] < 0 ? -2 * reach : 0, 2 * reach];
      Object.assign(row.slider, { type: "range", min, max });
      for (const input of [row.slider, row.box]) {
        input.value = String(weights[i]);
        input.setAttribute("aria-label", `Weight of ${term.sample}`);
        input.oninput = () => this.change(i, input);
      }
      return row;
    });
    byId("weight-note").textContent = "These weights and nodes are not fractions, so they cannot be edited.";
    if (terms.length > 0) this.compose();
  }

  /**
   * @param {number} index
   * @param {HTMLInputElement} input
   */
  change(index, input) {
    const { term } = this.rows[index];
    const set = (/** @type {number} */ row, /** @type {string} */ value) => {
      for (const each of [this.rows[row].slider, this.rows[row].box]) if (each !== input) each.value = value;
    };
    set(index, input.value);
    if (/** @type {HTMLInputElement} */ (byId("mirror")).checked && term.mirror !== index) {
      const size = input.value.trim().replace(/^[-−+]/, "");
      const opposite = /^\s*[-−]/.test(input.value) || size === "0" ? size : `-${size}`;
      set(term.mirror, term.derivative % 2 === 0 ? input.value : opposite);
    }
    this.text = this.compose();
    this.write(this.text);
  }

  /** Divides by the sum of the weights of f, so that the rule stays exact for constants. */
  compose() {
    const typed = this.rows.map(({ box }) => box.value);
    const weights = wholeWeights(typed);
    const sum = (weights || []).reduce((all, weight, i) => (this.rows[i].term.derivative ? all : all + weight), BigInt(0));
    const isScaled = weights !== undefined && sum > 0;
    byId("weight-note").textContent = isScaled
      ? "Each is divided by the sum of the weights of f, so that constants come out right."
      : "Each weight must be a number, and those of f must have a positive sum.";
    const shares = isScaled ? weights.map((weight) => `${weight}/${sum}`) : typed.map((weight) => weight.trim() || "?");
    return shares.map((share, i) => `${share} ${this.rows[i].term.sample}`).join(" + ").replace(/\+ -/g, "- ");
  }
}

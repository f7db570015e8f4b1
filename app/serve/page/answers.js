// What the page and the server say to each other; see serve/answers.hpp. The scripts of this folder are joined into
// one, after those of the report.

/** @typedef {Record<string, string>} State the value of each control, by name; "" for a box that is not ticked */

/**
 * @typedef {object} Problem why there is no answer
 * @property {string} message
 * @property {string} [field] the name of the control that is at fault
 * @property {number} [column] in that control, in characters from 1
 */

/** @typedef {{slots?: Record<string, string>}} Slots HTML for the elements with that data-slot */
/** @typedef {{status: string, enclosure?: string, message: string}} Verdict */
/** @typedef {{weight: string, sample: string, mirror: number, derivative: number}} Term */
/** @typedef {{text: string, remark: string, subintervals: number, terms: Term[]}} RuleAnswer */
/** @typedef {Verdict & {facts: [string, string][], graph?: Graph}} SamplesAnswer */

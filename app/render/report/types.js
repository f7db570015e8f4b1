// The data that plot_data.cpp writes. A "size" is the decimal logarithm of a magnitude, or null for zero.
// The scripts of this folder are joined into one, so they share their top-level names.

/**
 * @typedef {object} Curve
 * @property {[number, number][]} points (u, y), with u from 0 to 1
 * @property {number} exponent the value is y·10^exponent
 */

/**
 * @typedef {object} Cell one panel
 * @property {number} k 0 where the range of f wins
 * @property {number | null} size of the half-width
 * @property {string} extent
 * @property {string} estimate
 * @property {string} remainder
 * @property {string} halfWidth
 * @property {string} winner
 */

/**
 * @typedef {object} Round one panel count
 * @property {number[]} orders each k at which the rule has a kernel
 * @property {string} estimate
 * @property {string} remainder
 * @property {string} enclosure
 * @property {Cell[]} cells
 * @property {number} widest an index into cells
 * @property {number | null} error its size
 * @property {string} errorText
 * @property {boolean} hasBounds whether there are any to draw
 * @property {number | null} servedPanels if no k applies on some panels, the number of others, which `bounds` are for
 * @property {number | null} best the size of the half-width when each panel takes its own best bounds
 * @property {{k: number, name: string, size: number, text: string, wins: boolean}[]} bounds
 */

/**
 * @typedef {object} Trend a true error or a bound, over the panel counts
 * @property {string} name
 * @property {number} rule 0 for the rule in focus
 * @property {boolean} isBound
 * @property {string} slope
 * @property {{panels: number, size: number, text: string}[]} points
 */

/**
 * @typedef {object} Graph
 * @property {string} variable
 * @property {number | null} from the lesser limit; null if it overflows
 * @property {number | null} to
 * @property {Curve} curve
 * @property {boolean} [isCut] from an infinite range
 */

/** @typedef {{k: number, curve: Curve}} Kernel */
/** @typedef {{counts: number[], trends: Trend[]}} Study */

/**
 * @typedef {object} ReportData
 * @property {Graph} graph
 * @property {Kernel[]} kernels
 * @property {Round[]} rounds
 * @property {Study} study
 * @property {number} subintervals in a panel
 * @property {number} firstRound the one to open at
 */

/** @typedef {{at: number, label: string}} Tick a label "10^-3" is set with a raised exponent */
/** @typedef {{from: number, to: number, ticks: Tick[], title: string}} Axis */
/** @typedef {{colour: string, shape: number, dashes?: string, isHollow?: boolean}} Style */
/** @typedef {{x: (value: number) => number, y: (value: number) => number}} Scales */

// The controls are the page's state, and the address is a copy of it.
/* global byId, addHtml */
/* exported form, readState, restoreAddress, rememberInAddress, showEntries */
"use strict";

const form = /** @type {HTMLFormElement} */ (byId("state"));
const ruleList = /** @type {HTMLSelectElement} */ (byId("rule"));
const ruleText = /** @type {HTMLTextAreaElement} */ (byId("rule-text"));
const controls = /** @type {HTMLInputElement[]} */ ([...form.querySelectorAll("[name]")]);

/** In the address even when they are as the page opens, so that a link says what it is about. */
const alwaysInAddress = ["f", "a", "b", "rule", "n"];
/** Browsers refuse to change the address as often as a slider moves. */
const addressDelay = 350;

/** @returns {State} */
function readState() {
  /** @type {State} */
  const state = {};
  for (const { name, type, value, checked } of controls) {
    if (type === "checkbox") state[name] = checked ? "1" : "";
    else if (type !== "radio" || checked) state[name] = value;
  }
  return { ...state, rule: ruleList.value || ruleText.value };
}

const openingState = readState();
let addressTimer = 0;

function restoreAddress() {
  clearTimeout(addressTimer);
  form.reset();
  const given = new URLSearchParams(location.hash.slice(1));
  for (const control of controls) {
    const value = given.get(control.name);
    if (value === null) continue;
    if (control.type === "checkbox") control.checked = value !== "" && value !== "0";
    else if (control.type !== "radio") control.value = value;
    else if (control.value === value) control.checked = true;
  }
  if (ruleList.value !== "") return;
  ruleList.value = "";
  ruleText.value = given.get("rule") || "";
}

function rememberInAddress() {
  clearTimeout(addressTimer);
  addressTimer = setTimeout(() => {
    const kept = Object.entries(readState())
      .filter(([name, value]) => value !== openingState[name] || alwaysInAddress.includes(name));
    history.replaceState(null, "", `#${new URLSearchParams(kept)}`);
  }, addressDelay);
}

/**
 * Echoes each entry, with a mark at the column of its problem if it has one.
 * @param {Problem[]} problems
 */
function showEntries(problems) {
  for (const entry of form.querySelectorAll(".entry")) {
    const input = /** @type {HTMLTextAreaElement} */ (entry.querySelector("textarea"));
    const echo = entry.querySelector(".echo") || entry.insertBefore(document.createElement("div"), input);
    const problem = problems.find(({ field }) => field === (input.name || "rule"));
    const characters = [...input.value, " "]; // the end of the text can be at fault too
    const place = problem && problem.column ? Math.min(problem.column, characters.length) - 1 : characters.length;
    echo.className = "echo";
    echo.setAttribute("aria-hidden", "true");
    echo.textContent = characters.slice(0, place).join("");
    if (place < characters.length) addHtml(echo, "mark", characters[place]);
    echo.append(characters.slice(place + 1).join(""));
    input.setAttribute("aria-invalid", String(problem !== undefined));
    input.setAttribute("aria-describedby", input.name ? "integral-problem" : "rule-problem");
  }
}

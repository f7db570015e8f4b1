// One question to the server, kept in step with the controls that it depends on.
/* exported ask, Part */
"use strict";

/** So that dragging back over the same panel counts costs nothing. */
const rememberedAnswers = 80;

/**
 * Never fails: whatever goes wrong comes back as a problem.
 * @param {string} name
 * @param {string} question as JSON
 * @param {AbortSignal} [signal]
 * @returns {Promise<{problem?: Problem, isPartial?: boolean}>}
 */
async function ask(name, question, signal) {
  try {
    const headers = { "Content-Type": "application/json" };
    const response = await fetch(`api/${name}`, { method: "POST", headers, body: question, signal });
    return response.ok ? await response.json() : { problem: { message: await response.text() } };
  } catch (error) {
    return { problem: { message: "The server does not answer. Is certquad serve still running?" } };
  }
}

/** @template Answer */
class Part {
  /**
   * @param {string} name
   * @param {string[]} fields the controls that it depends on
   * @param {Part<unknown>[]} needs it is asked only once these have been answered
   */
  constructor(name, fields, needs = []) {
    this.name = name;
    /** @type {string[]} */
    this.fields = [...new Set([...needs.flatMap((part) => part.fields), ...fields])];
    this.needs = needs;
    this.question = "";
    /** To the present question, and never to an earlier one. @type {(Answer & Slots) | undefined} */
    this.answer = undefined;
    /** @type {Problem | undefined} */
    this.problem = undefined;
    /** @type {AbortController | undefined} */
    this.request = undefined;
    /** @type {Map<string, Answer & Slots>} */
    this.memory = new Map();
  }

  /** @returns {"ready" | "waiting" | "failed"} */
  get state() {
    if (this.problem || this.needs.some((part) => part.state === "failed")) return "failed";
    return this.answer ? "ready" : "waiting";
  }

  /**
   * Drops whatever was for other input, which cancels its computation, and asks anew if the answer is wanted.
   * @param {State} state
   * @param {boolean} isWanted
   * @param {() => void} whenAnswered
   */
  follow(state, isWanted, whenAnswered) {
    const question = JSON.stringify(state, this.fields);
    if (this.request && (question !== this.question || !isWanted)) {
      this.request.abort();
      this.request = undefined;
    }
    if (question !== this.question) {
      this.question = question;
      this.answer = this.memory.get(question);
      this.problem = undefined;
    }
    if (isWanted && this.state === "waiting" && !this.request && this.needs.every((part) => part.answer)) {
      this.send(whenAnswered);
    }
  }

  /** @param {() => void} whenAnswered */
  async send(whenAnswered) {
    const { signal } = (this.request = new AbortController());
    const reply = await ask(this.name, this.question, signal);
    if (signal.aborted) return;
    this.request = undefined;
    this.problem = reply.problem;
    if (!reply.problem) {
      this.answer = /** @type {Answer & Slots} */ (reply);
      if (!reply.isPartial) this.memory.set(this.question, this.answer);
      if (this.memory.size > rememberedAnswers) this.memory.delete(this.memory.keys().next().value);
    }
    whenAnswered();
  }
}

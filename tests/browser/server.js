// Runs `certquad serve` on a free loopback port.
"use strict";

const { spawn } = require("child_process");
const { once } = require("events");

/** Calls `use` with the server's process, url, host and port, then stops it and returns its exit status. */
async function withServer(program, words, use, options = {}) {
  const child = spawn(program, ["serve", "--port", "0", ...words], { stdio: ["ignore", "pipe", "ignore"], ...options });
  const ended = once(child, "exit");
  try {
    const failure = ended.then(() => Promise.reject(new Error("the server ended")));
    const [line] = await Promise.race([once(child.stdout, "data"), failure]);
    const { href, hostname, port } = new URL(String(line).trim());
    await use({ child, url: href, host: hostname, port: Number(port) });
  } finally {
    child.kill("SIGINT");
  }
  return (await ended)[0];
}

/** Waits for a condition. The limit only ends a test that has failed. */
async function until(what, isTrue) {
  for (const deadline = Date.now() + 90000; !(await isTrue());) {
    if (Date.now() > deadline) throw new Error(`never happened: ${what}`);
    await new Promise((resolve) => setTimeout(resolve, 25));
  }
}

module.exports = { withServer, until };

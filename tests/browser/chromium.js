// Drives headless Chromium over its DevTools pipe, which needs no driver, package or port.
"use strict";

const { spawn } = require("child_process");
const { once } = require("events");
const fs = require("fs");
const os = require("os");
const path = require("path");

class Chromium {
  /** `folder` is for its profile and downloads. The program is $CHROMIUM, or else chromium on the PATH. */
  constructor(folder) {
    this.folder = folder;
    const profile = path.join(folder, "profile");
    const flags = ["--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking",
      "--disable-component-update", "--disable-sync", "--remote-debugging-pipe", `--user-data-dir=${profile}`];
    if (process.getuid() === 0) flags.push("--no-sandbox"); // it will not start as root otherwise
    const stdio = ["ignore", "ignore", "ignore", "pipe", "pipe"];
    this.process = spawn(process.env.CHROMIUM || "chromium", flags, { stdio });
    this.ended = once(this.process, "exit");
    this.waiting = new Map();
    this.events = [];
    this.count = 0;
    let buffer = "";
    this.process.stdio[4].setEncoding("utf8").on("data", (text) => {
      const messages = (buffer + text).split("\0");
      buffer = messages.pop();
      for (const message of messages) this.receive(JSON.parse(message));
    });
  }

  receive(message) {
    if (message.method) this.events.push(message);
    const key = message.id || message.method;
    if (this.waiting.has(key)) this.waiting.get(key)(message);
  }

  /** The next reply with that id, or the next event of that name. */
  next(key) {
    const failure = this.ended.then(() => Promise.reject(new Error("Chromium ended")));
    return Promise.race([new Promise((resolve) => this.waiting.set(key, resolve)), failure]);
  }

  async send(method, params = {}) {
    const id = ++this.count;
    this.process.stdio[3].write(JSON.stringify({ id, method, params, sessionId: this.sessionId }) + "\0");
    const { result, error } = await this.next(id);
    if (error) throw new Error(`${method}: ${error.message}`);
    return result;
  }

  /** Loads a page in a window of that size. From then on, `events` holds only what the page has done. */
  async open(url, width, height) {
    if (!this.sessionId) {
      const downloads = { behavior: "allowAndName", downloadPath: this.folder, eventsEnabled: true };
      await this.send("Browser.setDownloadBehavior", downloads);
      const { targetId } = await this.send("Target.createTarget", { url: "about:blank" });
      this.sessionId = (await this.send("Target.attachToTarget", { targetId, flatten: true })).sessionId;
      for (const domain of ["Page", "Runtime", "Network", "Log"]) await this.send(`${domain}.enable`);
    }
    await Promise.all([this.next("Page.loadEventFired"), this.send("Page.navigate", { url: "about:blank" })]);
    await this.send("Emulation.setDeviceMetricsOverride", { width, height, deviceScaleFactor: 1, mobile: width < 600 });
    this.events = [];
    await Promise.all([this.next("Page.loadEventFired"), this.send("Page.navigate", { url })]);
  }

  async evaluate(expression) {
    const request = { expression, returnByValue: true, awaitPromise: true };
    const { result, exceptionDetails } = await this.send("Runtime.evaluate", request);
    if (exceptionDetails) throw new Error(`${expression}: ${result.description}`);
    return result.value;
  }

  text(selector) {
    return this.evaluate(`document.querySelector(${JSON.stringify(selector)}).innerText`);
  }

  countOf(selector) {
    return this.evaluate(`document.querySelectorAll(${JSON.stringify(selector)}).length`);
  }

  /** Moves the real pointer to the middle of an element, and returns where that is. */
  async hover(selector, index = 0) {
    const place = await this.evaluate(`{
      const element = document.querySelectorAll(${JSON.stringify(selector)})[${index}];
      element.scrollIntoView({ block: "center" });
      const box = element.getBoundingClientRect();
      ({ x: box.x + box.width / 2, y: box.y + box.height / 2 });
    }`);
    await this.send("Input.dispatchMouseEvent", { type: "mouseMoved", ...place });
    return place;
  }

  async click(selector, index = 0) {
    const place = await this.hover(selector, index);
    for (const type of ["mousePressed", "mouseReleased"]) {
      await this.send("Input.dispatchMouseEvent", { type, button: "left", clickCount: 1, ...place });
    }
  }

  async press(selector, key, windowsVirtualKeyCode) {
    await this.evaluate(`document.querySelector(${JSON.stringify(selector)}).focus()`);
    for (const type of ["keyDown", "keyUp"]) await this.send("Input.dispatchKeyEvent", { type, key, windowsVirtualKeyCode });
  }

  /** Replaces a control's text key by key, or all at once as if it were pasted. */
  async type(selector, text, pieces = [...text]) {
    await this.evaluate(`for (const act of ["focus", "select"]) document.querySelector(${JSON.stringify(selector)})[act]()`);
    if (text === "") await this.press(selector, "Delete", 46);
    for (const piece of pieces) await this.send("Input.insertText", { text: piece });
  }

  /** Holds a slider at the first share of its length, and moves through the others. */
  async drag(selector, shares, index = 0) {
    const { x, y } = await this.hover(selector, index);
    const width = await this.evaluate(`document.querySelectorAll(${JSON.stringify(selector)})[${index}].clientWidth`);
    const mouse = (type, share) => this.send("Input.dispatchMouseEvent",
      { type, button: "left", buttons: 1, clickCount: 1, x: x + (share - 0.5) * (width - 2), y });
    await mouse("mousePressed", shares[0]);
    for (const share of shares) await mouse("mouseMoved", share);
    await mouse("mouseReleased", shares[shares.length - 1]);
  }

  /** Clicks, and returns the path of the file that this saves, under the name that the page gave it. */
  async download(selector, index = 0) {
    const [{ params }] = await Promise.all([this.next("Browser.downloadWillBegin"), this.click(selector, index)]);
    const isDone = (event) => event.params.guid === params.guid && event.params.state === "completed";
    while (!this.events.some(isDone)) await this.next("Browser.downloadProgress");
    const file = path.join(this.folder, params.suggestedFilename);
    fs.renameSync(path.join(this.folder, params.guid), file);
    return file;
  }

  async close() {
    this.process.stdio[3].end(); // Chromium exits when its pipe closes
    await this.ended;
  }
}

/** Runs a script's work with a browser in a temporary folder, and makes any failure the script's. */
async function withChromium(work) {
  const browser = new Chromium(fs.mkdtempSync(path.join(os.tmpdir(), "certquad-browser-")));
  try {
    await work(browser);
  } catch (error) {
    console.error(error);
    process.exitCode = 1;
  }
  await browser.close();
  fs.rmSync(browser.folder, { recursive: true, force: true, maxRetries: 5 });
}

module.exports = { withChromium };

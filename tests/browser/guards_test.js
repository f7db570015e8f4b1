// What `certquad serve` refuses, bounds and cancels. Usage: node guards_test.js PATH-OF-CERTQUAD
"use strict";

const assert = require("assert");
const { spawnSync } = require("child_process");
const { once } = require("events");
const fs = require("fs");
const net = require("net");
const os = require("os");
const path = require("path");
const zlib = require("zlib");
const { withServer, until } = require("./server.js");

const program = path.resolve(process.argv[2]);
const mebibyte = 1 << 20;
const bell = { f: "exp(-x^2)", a: "0", b: "1", rule: "simpson", n: "2" };
/** Far more oscillations than any machine resolves in an hour. */
const endless = { ...bell, f: "sin(exp(x))^2*abs(cos(x^3))", b: "40" };

/** An open connection, and what the server will have said when it ends. */
async function connect({ host, port }) {
  const socket = net.connect(port, host);
  const chunks = [];
  socket.on("data", (chunk) => chunks.push(chunk)).on("error", () => {});
  const reply = new Promise((resolve) => socket.on("close", () => {
    const text = String(Buffer.concat(chunks));
    const end = text.indexOf("\r\n\r\n");
    resolve({ status: Number(text.split(" ")[1] || 0), header: text.slice(0, end), body: text.slice(end + 4) });
  }));
  await once(socket, "connect");
  return { socket, reply };
}

async function send(server, line, headers = {}, body = "") {
  const all = { "Host": `${server.host}:${server.port}`, "Content-Length": Buffer.byteLength(body), ...headers };
  const fields = Object.entries(all).flatMap(([name, values]) => [values].flat().map((value) => `${name}: ${value}\r\n`));
  const connection = await connect(server);
  connection.socket.write(Buffer.concat([Buffer.from(`${line} HTTP/1.1\r\n${fields.join("")}\r\n`), Buffer.from(body)]));
  return connection;
}

const replyTo = async (...request) => (await send(...request)).reply;
const statusOf = async (...request) => (await replyTo(...request)).status;
const start = (server, part, fields) => send(server, `POST /api/${part}`, {}, JSON.stringify(fields));
const answerTo = async (...question) => JSON.parse((await (await start(...question)).reply).body);
const threads = ({ child }) => fs.readdirSync(`/proc/${child.pid}/task`).length;

async function servesOnlyThePage(server) {
  assert.strictEqual(server.host, "127.0.0.1");
  const { status, header } = await replyTo(server, "GET /?from=a-link");
  assert.strictEqual(status, 200);
  assert.match(header, /Content-Security-Policy: default-src 'none'; script-src 'self'; style-src 'self';/);
  assert.doesNotMatch(header, /unsafe|Access-Control/);
  assert.strictEqual((await replyTo(server, "HEAD /")).body, "");
  for (const line of ["GET /beside.txt", "GET /../beside.txt", "GET /api/value", "POST /", "POST /api/none", "PUT /a"]) {
    assert.strictEqual(await statusOf(server, line), 404, line);
  }
  const { page } = await answerTo(server, "report", { ...bell, f: "x", output: "new.html" });
  assert.match(page, /<\/html>/);
  for (const body of ["", "[]", "{", '{"f": 1}', '{"f": "\\ud800"}', "[".repeat(500000)]) {
    assert.strictEqual(await statusOf(server, "POST /api/value", {}, body), 400, body.slice(0, 20));
  }
  assert.strictEqual(await statusOf(server, "not a request"), 400);
}

async function refusesOtherSites(server) {
  const { port } = server;
  const ask = (headers) => statusOf(server, "POST /api/integral", headers, JSON.stringify(bell));
  for (const Host of [`localhost:${port}`, "LOCALHOST:9000", `[::1]:${port}`, `lectern.example:${port}`]) {
    assert.strictEqual(await ask({ Host, Origin: `http://${Host}` }), 200, Host);
  }
  for (const Host of [`other.example:${port}`, "localhost.example", `127.0.0.1.example:${port}`, "localhost:1:2", ""]) {
    assert.strictEqual(await ask({ Host, Origin: `http://${Host}` }), 403, Host);
    assert.strictEqual(await statusOf(server, "GET /", { Host }), 403, Host);
  }
  for (const Host of [[], ["localhost", "other.example"]]) assert.strictEqual(await ask({ Host }), 400);
  const own = `http://127.0.0.1:${port}`;
  const others = ["http://other.example", "null", `${own}0`, "http://127.0.0.1", own.replace(":", "s:"), [own, "null"]];
  for (const Origin of others) {
    assert.strictEqual(await ask({ Origin }), 403, String(Origin));
  }
  assert.strictEqual(await ask({ Host: "lectern.example", Origin: "https://lectern.example" }), 200);
}

async function boundsSizes(server) {
  const post = (headers, body) => statusOf(server, "POST /api/integral", headers, body);
  const padded = (size) => JSON.stringify(bell).padEnd(size);
  assert.strictEqual(await post({}, padded(mebibyte)), 200);
  assert.strictEqual(await post({}, padded(mebibyte + 1)), 413);
  assert.strictEqual(await post({ "Content-Length": 1e12 }, "{}"), 413);

  const chunked = { "Content-Length": [], "Transfer-Encoding": "chunked" };
  const chunk = (text, extension = "") => `${text.length.toString(16)}${extension}\r\n${text}\r\n`;
  assert.strictEqual(await post(chunked, chunk(padded(100)) + chunk("")), 200);
  assert.strictEqual(await post(chunked, chunk(padded(4096)).repeat(300) + chunk("")), 413);
  assert.strictEqual(await post(chunked, chunk(" ", `;a=${"b".repeat(4096)}`).repeat(300) + chunk("")), 413);
  assert.strictEqual(await post({ "Content-Encoding": "gzip" }, zlib.gzipSync(padded(8 * mebibyte))), 415);

  assert.strictEqual(await post({ Cookie: "a".repeat(100000) }, "{}"), 431);
  assert.strictEqual(await post({ Cookie: Array(10000).fill("a") }, "{}"), 431);
  assert.strictEqual(await statusOf(server, `GET /${"a".repeat(100000)}`), 431);
  assert.match((await answerTo(server, "round", { ...bell, n: "1025" })).problem.message, /1 to 1024/);
}

async function slowRequestsBlockNobody(server) {
  await until("the server is idle", () => threads(server) === 1);
  const silent = await Promise.all(Array.from({ length: 100 }, () => connect(server)));
  const slow = await Promise.all(["value", "round", "study", "report"].map((part) => start(server, part, endless)));
  await until("all are computing", () => threads(server) === 1 + slow.length);
  assert.match((await answerTo(server, "value", bell)).enclosure, /^\[0\.7468241328/);
  assert.deepStrictEqual(slow.map(({ socket }) => socket.bytesRead), [0, 0, 0, 0]);

  for (const { socket } of [...slow, ...silent]) socket.destroy();
  await until("the stale requests are cancelled", () => threads(server) === 1);
}

async function answersThirtyAtOnce(server) {
  const clients = Array.from({ length: 30 }, async (_, i) => {
    const fields = { ...bell, f: `${2 * i + 1}*x^3`, n: String(i + 1) };
    const [page, value, round] = await Promise.all(
      [replyTo(server, "GET /"), answerTo(server, "value", fields), answerTo(server, "round", fields)]);
    assert.strictEqual(page.status, 200);
    assert.strictEqual(round.cells.length, i + 1);
    for (const [lower, upper] of [JSON.parse(value.enclosure), JSON.parse(round.enclosure)]) {
      assert.ok(lower <= (2 * i + 1) / 4 && (2 * i + 1) / 4 <= upper && upper - lower < 1e-6, `client ${i}`);
    }
  });
  await Promise.all(clients);
}

async function boundsTime(server) {
  assert.match((await answerTo(server, "value", endless)).message, /time/);
  const { problem, isPartial } = await answerTo(server, "study", endless);
  assert.ok(isPartial || /time/.test(problem.message));

  // One never speaks, and the others never pause for long.
  const slow = [await connect(server), await connect(server), await send(server, "POST /", { "Content-Length": 1e6 })];
  slow[1].socket.write("GET / HTTP/1.1\r\nCookie: ");
  const drip = setInterval(() => slow.slice(1).forEach(({ socket }) => socket.write("a")), 100);
  await until("they are dropped", () => slow.every(({ socket }) => socket.destroyed)).finally(() => clearInterval(drip));
}

async function reportsBadOptions({ port }) {
  for (const [words, message] of [[["--port", String(port)], /cannot listen at 127\.0\.0\.1:\d+: .*--port 0/],
    [["--port", "65536"], /--port/], [["--port", "0", "--host", "no address"], /--host must be an IP address/],
    [["--port", "0", "--timeout", "inf"], /--timeout/]]) {
    const { status, stderr } = spawnSync(program, ["serve", ...words], { encoding: "utf8", timeout: 60000 });
    assert.strictEqual(status, 2);
    assert.match(stderr, message);
  }
}

async function run(folder) {
  fs.writeFileSync(path.join(folder, "beside.txt"), "not for the page");
  const status = await withServer(program, ["--timeout", "3600", "--allow-host", "lectern.example"], async (server) => {
    for (const check of [servesOnlyThePage, refusesOtherSites, boundsSizes, slowRequestsBlockNobody, answersThirtyAtOnce,
      reportsBadOptions]) {
      await check(server);
      console.log("ok:", check.name);
    }
    await start(server, "value", endless);
    await until("it is computing", () => threads(server) > 1);
  }, { cwd: folder });
  assert.strictEqual(status, 0, "Ctrl-C ends the server cleanly, even while it computes");
  assert.deepStrictEqual(fs.readdirSync(folder), ["beside.txt"]);

  await withServer(program, ["--timeout", "1", "--host", "127.0.0.2"], async (server) => {
    assert.strictEqual(server.host, "127.0.0.2");
    await boundsTime(server);
  });
  console.log("ok: boundsTime");
}

const folder = fs.mkdtempSync(path.join(os.tmpdir(), "certquad-guards-"));
run(folder)
  .catch((error) => {
    console.error(error);
    process.exitCode = 1;
  })
  .finally(() => fs.rmSync(folder, { recursive: true }));

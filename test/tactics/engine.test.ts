/** The engine's process, spoken to as the plugin speaks to it. */
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { PassThrough } from "node:stream";
import { after, it } from "node:test";
import fc from "fast-check";
import { createMessageConnection, StreamMessageReader, StreamMessageWriter } from "vscode-jsonrpc/node";
import { Reader } from "../../engine/coq/stdio";
import { packageRoot } from "../../engine/install/package";
import { Conclude } from "../../protocol/coq";
import { Heartbeat, Initialize, PROTOCOL_VERSION, RunScript } from "../../protocol/tactics";

const children = [];
// An engine that a failed assertion left running would keep this process alive.
after(() => children.forEach((child) => child.kill()));

function engine() {
  const child = spawn(process.execPath, [join(packageRoot, "dist", "engine.js")]);
  children.push(child);
  let stderr = "";
  child.stderr.on("data", (text) => (stderr += text));
  const connection = createMessageConnection(
    new StreamMessageReader(child.stdout),
    new StreamMessageWriter(child.stdin),
  );
  connection.listen();
  const ended = once(child, "close").then(([status]) => ({ status, stderr }));
  return { child, connection, ended };
}

/** The goal `identity a = identity a`. */
const call = {
  updates: { categories: [{}], objects: [{ category: 0 }], terms: [{ kind: "identity", source: 0, target: 0 }] },
  goal: { left: 0, right: 0 },
  context: { objects: [], arrows: [], facts: [], rules: [] },
  place: { directory: "/", batch: true },
  source: { kind: "inline", text: "shrink Goal-0\nsucceed" },
  alwaysOpen: false,
  effort: 100,
  undeclared: [],
  recording: {},
} as const;

it("beats while Coq keeps it waiting, and leaves when its input closes in the middle of a call", async () => {
  const { child, connection, ended } = engine();
  assert.equal((await connection.sendRequest(Initialize, { version: PROTOCOL_VERSION })).version, PROTOCOL_VERSION);
  connection.onRequest(Conclude, () => new Promise(() => undefined));
  connection.onNotification(Heartbeat, () => child.stdin.end());
  // An answer means that the engine never asked Coq, and so would never beat.
  const answered = connection.sendRequest(RunScript, call).catch(() => ended);
  assert.deepEqual(await Promise.race([ended, answered]), { status: 0, stderr: "" });
});

it("fails a call that makes no sense, and serves the next", async () => {
  const { child, connection } = engine();
  connection.onRequest(Conclude, () => ({ kind: "answer", value: null, updates: {} }));
  assert.match((await connection.sendRequest(RunScript, { ...call, updates: {} })).message, /^the engine failed: /);
  assert.deepEqual(await connection.sendRequest(RunScript, call), { kind: "done" });
  child.stdin.end();
});

for (const [input, error] of [
  ["hello\r\n\r\n", /not a JSON-RPC message/],
  ["x".repeat(2000), /not a JSON-RPC message/],
  ["Content-Length: 3\r\n\r\n{{{", /JSON/],
  ["Content-Length: 99999999999\r\n\r\n", /over the limit/],
] as const) {
  it(`stops at ${JSON.stringify(input.slice(0, 30))}`, async () => {
    const { child, ended } = engine();
    child.stdin.write(input);
    const { status, stderr } = await ended;
    assert.equal(status, 1);
    assert.match(stderr, error);
  });
}

it("reads the same messages however their bytes are cut", () => {
  const message = fc.record({ method: fc.string({ unit: "grapheme" }) }, { noNullPrototype: true });
  const property = fc.property(fc.array(message), fc.integer({ min: 1, max: 80 }), (messages, size) => {
    const frame = (body: string) => `Content-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`;
    const bytes = Buffer.from(messages.map((sent) => frame(JSON.stringify(sent))).join(""));
    const [input, read] = [new PassThrough(), []];
    new Reader(input).listen((received) => read.push(received));
    for (let at = 0; at < bytes.length; at += size) input.emit("data", bytes.subarray(at, at + size));
    assert.deepEqual(read, messages);
  });
  fc.assert(property, { seed: 1 });
});

/** Engines that misbehave, written as programs so that the plugin meets them as it meets the real one. */
import { chmodSync } from "node:fs";
import { join } from "node:path";
import { PROTOCOL_VERSION } from "../../protocol/tactics";
import { coqEnvironment, compile, PRELUDE, SHOW_FAILURES, temporaryDirectory } from "../support/coq";

const PROGRAM = (behaviour: string, version: number, real: string) => `#!${process.execPath}
const fs = require("node:fs");
const started = __filename + ".started";
if (fs.existsSync(started)) require("node:child_process").spawn(${JSON.stringify(real)}, { stdio: "inherit" }).on("exit", process.exit);
else {
  fs.writeFileSync(started, String(process.pid));
  const write = (bytes) => fs.writeSync(1, bytes);
  const frame = (body) => write("Content-Length: " + Buffer.byteLength(body) + "\\r\\n\\r\\n" + body);
  const send = (message) => frame(JSON.stringify({ jsonrpc: "2.0", ...message }));
  const stall = () => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0);
  const receive = () => {
    const read = (count) => {
      const bytes = Buffer.alloc(count);
      for (let at = 0; at < count; ) at += fs.readSync(0, bytes, at, count - at) || process.exit(0);
      return bytes.toString();
    };
    let header = "";
    while (!header.endsWith("\\r\\n\\r\\n")) header += read(1);
    return JSON.parse(read(Number(header.match(/\\d+/)[0])));
  };
  const ask = (method, params) => (send({ id: 0, method, params: { snapshot: 0, ...params } }), receive().result);
  send({ id: receive().id, result: { version: ${version} } });
  for (let n = 0; ; n++) {
    const { id, params: call } = receive();
    const finish = (result) => send({ id, result });
    ${behaviour}
  }
}
`;

/** Runs `behaviour` for each tactic call of its first life. When it is started again, it is the real engine. */
export async function impostor(behaviour: string, version = PROTOCOL_VERSION) {
  const real = (await coqEnvironment()).COMDIAG_ENGINE ?? "";
  const engine = join(temporaryDirectory({ engine: PROGRAM(behaviour, version, real) }), "engine");
  chmodSync(engine, 0o755);
  return engine;
}

/** Outside a section, these are parameters. */
export const SQUARE = `${PRELUDE}Parameters (C : category) (a b x y : C) (f : a --> b) (q : b --> y) (p : a --> x) (h : x --> y).
`;

/** The error of one call to this engine. The next call, to whatever the plugin then starts, must succeed. */
export async function survives(engine: string, first = "diagram solve") {
  const text = `${SQUARE}Goal f · q = p · h → p · h = f · q. intro H. Fail ${first}. diagram solve. Qed.`;
  const result = await compile(text, { ...SHOW_FAILURES, env: { COMDIAG_ENGINE: engine } });
  return { ...result, message: result.stdout.replace(/\s+/g, " ") };
}

import assert from "node:assert/strict";
import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { describe, it } from "node:test";
import { packageRoot } from "../../engine/install/package";
import { run } from "../../engine/install/programs";
import { temporaryDirectory } from "../support/coq";

const dist = join(packageRoot, "dist");
const GREETING = JSON.stringify({ jsonrpc: "2.0", id: 1, method: "initialize", params: { version: 1 } });

/** A copy of the engine. If `foreign`, its bytecode says that another V8 made it. */
function engine(foreign) {
  const copy = (name) => {
    const bytes = readFileSync(join(dist, name));
    if (foreign && name.endsWith(".bytecode")) bytes[4] ^= 0xff;
    return [name, bytes];
  };
  const names = readdirSync(dist).filter((name) => name.startsWith("engine"));
  return temporaryDirectory(Object.fromEntries(names.map(copy)));
}

async function start(directory, kept) {
  const input = `Content-Length: ${GREETING.length}\r\n\r\n${GREETING}`;
  const env = { ...process.env, COMDIAG_BYTECODE: kept };
  const { status, stderr } = await run(process.execPath, [join(directory, "engine.js")], { env, input });
  assert.deepEqual([status, stderr], [0, ""]);
}

const inodes = (kept) => readdirSync(kept, { recursive: true }).map((name) => [name, statSync(join(kept, name)).ino]);

describe("an engine whose bytecode is another Node's", () => {
  it("makes its own once, and takes that from then on", async () => {
    const [directory, kept] = [engine(true), temporaryDirectory()];
    await start(directory, kept);
    const first = inodes(kept);
    assert(first.some(([name]) => /engine-main-\w+\.js\.bytecode$/.test(name)));
    await start(directory, kept);
    assert.deepEqual(inodes(kept), first);
  });

  it("starts though it cannot keep any", () => start(engine(true), join(temporaryDirectory({ file: "" }), "file")));
});

it("an engine keeps no bytecode if the build's will do", async () => {
  const kept = temporaryDirectory();
  await start(engine(false), kept);
  assert.deepEqual(inodes(kept), []);
});

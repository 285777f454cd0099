/**
 * Starts a bundled program. Its pieces come with the bytecode that the build made of them, which saves most of the time
 * that Coq would wait for its first tactics. Another version of V8 rejects that bytecode. It makes its own at its first
 * start, and keeps it in the directory that `COMDIAG_BYTECODE` names.
 */
import { existsSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type * as V8 from "node:v8";
import { Script } from "node:vm";

/** The file of the first piece, which the build fills in. */
declare const FIRST_PIECE: string;

/** The text of a piece is one such function. */
type Piece = (module: { exports: unknown }, require: (name: string) => unknown, directory: string) => void;

const outside: (name: string) => unknown = require;
const modules = new Map<string, { exports: unknown }>();

function bytecodeOf(filename: string): Buffer | undefined {
  try {
    return readFileSync(`${filename}.bytecode`);
  } catch {
    return undefined;
  }
}

/** V8 compiles a function at its first call, unless told otherwise, and takes bytecode only from its default settings. */
function keepBytecode(text: string, directory: string, name: string): void {
  const { setFlagsFromString } = outside("node:v8") as typeof V8;
  const draft = join(directory, `${name}.${process.pid}`);
  try {
    mkdirSync(directory, { recursive: true });
    setFlagsFromString("--no-lazy");
    const script = new Script(text, { filename: name });
    setFlagsFromString("--lazy");
    writeFileSync(draft, script.createCachedData());
    renameSync(draft, join(directory, `${name}.bytecode`));
  } catch {
    // With a full or read-only disk, the next start is as slow as this one.
    if (existsSync(draft)) rmSync(draft);
  }
}

function compile(name: string): Script {
  const filename = join(__dirname, name);
  const text = readFileSync(filename, "utf8");
  const directory = process.env.COMDIAG_BYTECODE && join(process.env.COMDIAG_BYTECODE, process.versions.v8);
  const own = directory ? bytecodeOf(join(directory, name)) : undefined;
  const script = new Script(text, { filename, cachedData: own ?? bytecodeOf(filename) });
  if (directory && script.cachedDataRejected) keepBytecode(text, directory, name);
  return script;
}

/** vscode-jsonrpc loads this for features that we do not use, and it takes as long as all of its own code. */
const crypto = new Proxy({}, { get: (_, key) => Reflect.get(outside("crypto") as object, key) as unknown });

function load(name: string): unknown {
  if (name === "crypto") return crypto;
  if (!name.startsWith("./")) return outside(name);
  let module = modules.get(name);
  if (!module) {
    modules.set(name, (module = { exports: {} }));
    (compile(name).runInThisContext() as Piece)(module, load, __dirname);
    // esbuild exports through getters, which cold code pays for at every use. No export changes once it is made.
    module.exports = { __esModule: true, ...(module.exports as object) };
  }
  return module.exports;
}

load(FIRST_PIECE);

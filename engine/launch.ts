/**
 * Starts a bundled program. Its pieces come with the bytecode that the build made of them, which saves most of the time
 * that Coq would wait for its first tactic. Another version of V8 rejects that bytecode, and compiles the source.
 */
import { readFileSync } from "node:fs";
import { join } from "node:path";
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

/** vscode-jsonrpc loads this for features that we do not use, and it takes as long as all of its own code. */
const crypto = new Proxy({}, { get: (_, key) => Reflect.get(outside("crypto") as object, key) as unknown });

function load(name: string): unknown {
  if (name === "crypto") return crypto;
  if (!name.startsWith("./")) return outside(name);
  let module = modules.get(name);
  if (!module) {
    modules.set(name, (module = { exports: {} }));
    const filename = join(__dirname, name);
    const script = new Script(readFileSync(filename, "utf8"), { filename, cachedData: bytecodeOf(filename) });
    (script.runInThisContext() as Piece)(module, load, __dirname);
    // esbuild exports through getters, which cold code pays for at every use. No export changes once it is made.
    module.exports = { __esModule: true, ...(module.exports as object) };
  }
  return module.exports;
}

load(FIRST_PIECE);

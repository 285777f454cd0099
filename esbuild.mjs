// Bundles the TypeScript into dist/. `node esbuild.mjs [TARGET...]` builds the targets named, or all of them.
import { chmod, mkdir, readFile, readdir, rename, rm, writeFile } from "node:fs/promises";
import { basename, dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { setFlagsFromString } from "node:v8";
import { Script } from "node:vm";
import { build, transform } from "esbuild";

const root = dirname(fileURLToPath(import.meta.url));
const dist = join(root, "dist");
const common = { absWorkingDir: root, outdir: dist, bundle: true, write: false, metafile: true, logLevel: "warning" };
// VS Code 1.90 runs on Node 20 and Chromium 122.
const node = { platform: "node", target: "node20" };
const browser = {
  target: "chrome122",
  loader: { ".woff2": "dataurl", ".woff": "dataurl", ".ttf": "dataurl", ".otf": "dataurl" },
};

const targets = {
  engine: () => program("engine", "engine/main.ts"),
  cli: () => program("cli", "engine/cli/main.ts"),
  extension: () => bundle("extension", "extension/main.ts", { ...node, format: "cjs", external: ["vscode"] }),
  webview: () => bundle("webview", "webview/main.ts", { ...browser, format: "iife", minify: true }),
};

/** The directories of the npm packages that went into the bundles. */
const bundled = new Set();

async function bundle(name, entry, options) {
  const { outputFiles, metafile } = await build({ ...common, ...options, entryPoints: { [name]: entry } });
  for (const input of Object.keys(metafile.inputs)) bundled.add(/^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(input)?.[0]);
  return outputFiles.map(({ path, contents }) => ({ name: basename(path), contents: Buffer.from(contents) }));
}

/**
 * An executable that starts fast. Code behind `import()` goes to pieces of its own, which engine/launch.ts reads only
 * when they are reached. esbuild splits ES modules alone, but Node starts CommonJS sooner, so each is then converted.
 */
async function program(name, entry) {
  const names = { entryNames: `${name}-main-[hash]`, chunkNames: `${name}-[hash]` };
  const pieces = await bundle(name, entry, { ...node, ...names, format: "esm", splitting: true });
  const first = pieces.find((piece) => piece.name.startsWith(`${name}-main-`));
  const [launcher] = await bundle(name, "engine/launch.ts", {
    ...node,
    format: "cjs",
    banner: { js: "#!/usr/bin/env node" },
    define: { FIRST_PIECE: JSON.stringify(`./${first.name}`) },
  });
  // The launcher comes last, so that it never names a piece that is not there yet.
  return [...(await Promise.all(pieces.map(convert))).flat(), { ...launcher, executable: true }];
}

/** Bytecode for all of a larger piece, such as ELK, would take longer to read than it saves. */
const LARGEST_PRECOMPILED = 500_000;

async function convert({ name, contents }) {
  const { code } = await transform(contents, { ...node, format: "cjs", supported: { "dynamic-import": false } });
  const text = `(function (module, require, __dirname) { "use strict";\n${code.replace(/^#!.*\n/, "")}\n})`;
  const piece = { name, contents: Buffer.from(text) };
  if (text.length > LARGEST_PRECOMPILED) return [piece];
  // V8 compiles a function at its first call, unless told otherwise, and takes bytecode only from its default settings.
  setFlagsFromString("--no-lazy");
  const script = new Script(text, { filename: name });
  setFlagsFromString("--lazy");
  return [piece, { name: `${name}.bytecode`, contents: script.createCachedData() }];
}

/** A Coq may be starting the engine at this moment, so a file appears whole or not at all. */
async function save({ name, contents, executable }) {
  const path = join(dist, name);
  const old = await readFile(path).catch(() => undefined);
  if (!old?.equals(contents)) {
    const temporary = join(dist, `.${name}.${process.pid}`);
    await writeFile(temporary, contents);
    await rename(temporary, path);
  }
  if (executable) await chmod(path, 0o755);
}

async function make(target) {
  const files = await targets[target]();
  await mkdir(dist, { recursive: true });
  for (const file of files) await save(file);
  for (const name of await readdir(dist)) {
    const outdated = name.startsWith(`${target}-`) && !files.some((file) => file.name === name);
    if (outdated) await rm(join(dist, name), { force: true });
  }
}

/** Each bundled package's own licence, which must go wherever its code goes. */
async function notices() {
  const sections = [];
  for (const directory of [...bundled]
    .filter(Boolean)
    .sort()
    .map((name) => join(root, name))) {
    const { name, version, license, repository } = JSON.parse(await readFile(join(directory, "package.json"), "utf8"));
    const files = (await readdir(directory)).filter((file) => /^(licen[cs]e|copying|notice|third.?party)/i.test(file));
    const texts = await Promise.all(files.sort().map((file) => readFile(join(directory, file), "utf8")));
    sections.push([`${name} ${version} (${license})\nSource: ${repository?.url ?? repository}`, ...texts].join("\n\n"));
  }
  sections.push(`The fonts in media/fonts\n\n${await readFile(join(root, "media", "fonts", "LICENSE.txt"), "utf8")}`);
  const text = ["This package contains the following software by others.\n", ...sections].join(`\n${"=".repeat(80)}\n`);
  return { name: "NOTICES.txt", contents: Buffer.from(text) };
}

const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(targets);
const unknown = chosen.find((target) => !Object.hasOwn(targets, target));
if (unknown !== undefined) {
  console.error(`There is no target "${unknown}". The targets are ${Object.keys(targets).join(", ")}.`);
  process.exit(2);
}
for (const result of await Promise.allSettled(chosen.map(make))) {
  if (result.status === "fulfilled") continue;
  // esbuild has printed its own errors.
  if (!result.reason.errors) console.error(result.reason);
  process.exitCode = 1;
}
// What is packed is always built whole.
if (!process.exitCode && Object.keys(targets).every((target) => chosen.includes(target))) await save(await notices());

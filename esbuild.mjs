// Bundles the TypeScript into dist/. `node esbuild.mjs [TARGET...]` builds the targets named, or all of them.
import { mkdir, readFile, readdir, rm } from "node:fs/promises";
import { basename, dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { build, transform } from "esbuild";
import writeFileAtomic from "write-file-atomic";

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
 * An executable that starts fast. Code behind `import()` goes to chunks of its own, which Node reads only when they are
 * reached. esbuild splits ES modules alone, but Node starts CommonJS sooner, so each chunk is then converted.
 */
async function program(name, entry) {
  const options = { ...node, format: "esm", splitting: true, chunkNames: `${name}-[hash]` };
  const files = await Promise.all((await bundle(name, entry, options)).map(toCommonJs));
  const main = files.find((file) => file.name === `${name}.js`);
  const executable = { ...main, contents: Buffer.from(`#!/usr/bin/env node\n${main.contents}`), mode: 0o755 };
  // It comes last, so that it never names a chunk that is not there yet.
  return [...files.filter((file) => file !== main), executable];
}

async function toCommonJs({ name, contents }) {
  const { code } = await transform(contents, { ...node, format: "cjs", supported: { "dynamic-import": false } });
  // esbuild exports through getters, which would be called at every use. No export of ours changes once it is made.
  const plainExports = "module.exports = { __esModule: true, ...module.exports };\n";
  return { name, contents: Buffer.from(`"use strict";\n${code.replace(/^#!.*\n/, "")}${plainExports}`) };
}

/** A Coq may be starting the engine at this moment, so a file appears whole or not at all. */
async function save({ name, contents, mode }) {
  const path = join(dist, name);
  const old = await readFile(path).catch(() => undefined);
  if (!old?.equals(contents)) await writeFileAtomic(path, contents, { mode, fsync: false });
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

/**
 * The finished builds of the plugin, each named after all that it was made from. Every copy of this package looks here
 * first, so the extension and the command line share one. A build holds no absolute path.
 */
import { createHash } from "node:crypto";
import { existsSync, lstatSync, mkdirSync, readdirSync, readlinkSync, renameSync, rmSync, symlinkSync } from "node:fs";
import { dirname, join, relative, resolve } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { writeLaunchers } from "./launchers";
import { packageRoot } from "./package";
import { type Place, home, placeFor } from "./place";
import { type Stamp, currentStamp, readStamp } from "./stamp";
import type { Toolchain } from "./toolchain";

/** What a build consists of. The stamp is linked last. */
const PARTS = ["lib", "coq", "stamp.json"];

const storeOf = ({ env }: Toolchain): string => join(home(env), "store");

function buildFor(toolchain: Toolchain, stamp: Stamp): string {
  return join(storeOf(toolchain), createHash("sha256").update(JSON.stringify(stamp)).digest("hex").slice(0, 16));
}

function places({ env }: Toolchain): string[] {
  const names = existsSync(home(env)) ? readdirSync(home(env)) : [];
  return names.filter((name) => /^coq-[0-9a-f]{12}$/.test(name)).map((name) => join(home(env), name));
}

function linkTarget(path: string): string | undefined {
  return lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink()
    ? resolve(dirname(path), readlinkSync(path))
    : undefined;
}

/** A Coq may be starting at this moment, so a link is replaced in one step. */
function link(path: string, target: string, spelling: string = relative(dirname(path), target)): void {
  if (linkTarget(path) === target) return;
  if (linkTarget(path) === undefined) rmSync(path, { recursive: true, force: true });
  symlinkSync(spelling, `${path}.${process.pid}`);
  renameSync(`${path}.${process.pid}`, path);
}

function linkTo(place: Place, build: string): void {
  link(join(place.root, "package"), packageRoot, packageRoot);
  for (const part of PARTS) link(join(place.root, part), join(build, part));
}

/** Removes the places of packages that are gone, such as earlier versions of the extension, and the unused builds. */
function collectGarbage(toolchain: Toolchain): void {
  for (const root of places(toolchain)) {
    const owner = join(root, "package");
    if (linkTarget(owner) !== undefined && !existsSync(owner)) rmSync(root, { recursive: true, force: true });
  }
  const used = places(toolchain).flatMap((root) => PARTS.map((part) => dirname(linkTarget(join(root, part)) ?? "")));
  for (const build of readdirSync(storeOf(toolchain)).map((name) => join(storeOf(toolchain), name)))
    if (!used.includes(build)) rmSync(build, { recursive: true, force: true });
}

/** Brings the launchers up to date, and takes up the build of our sources if the store has it. True if it does. */
export async function adopt(toolchain: Toolchain, stamp: Stamp = currentStamp(toolchain)): Promise<boolean> {
  const [place, build] = [placeFor(toolchain), buildFor(toolchain, stamp)];
  const stored = isDeepStrictEqual(readStamp(join(build, "stamp.json")), stamp);
  if (!stored && !existsSync(place.root)) return false;
  await writeLaunchers(place);
  if (stored) linkTo(place, build);
  return stored;
}

/** Moves a finished build into the store, and makes it ours. */
export function store(toolchain: Toolchain, stamp: Stamp, directory: string): void {
  const build = buildFor(toolchain, stamp);
  mkdirSync(dirname(build), { recursive: true });
  // With the links made first, another process's collection never takes this build for unused.
  linkTo(placeFor(toolchain), build);
  rmSync(build, { recursive: true, force: true });
  renameSync(directory, build);
  collectGarbage(toolchain);
}

/** Whether the user may have `.vo` files that were compiled with a plugin from other sources. */
export function isUpgrade(toolchain: Toolchain, stamp: Stamp): boolean {
  const own = readStamp(placeFor(toolchain).stamp);
  const earlier = own ? [own] : places(toolchain).flatMap((root) => readStamp(join(root, "stamp.json")) ?? []);
  return earlier.some(({ coq, sources }) => coq.name === stamp.coq.name && sources !== stamp.sources);
}

export const AFTER_UPGRADE: string =
  "The plugin has changed, so Coq refuses the .vo files that were compiled with the earlier one. " +
  "In each project that imports CommutativeDiagrams, run `make clean` or `dune clean`, and build it again.";

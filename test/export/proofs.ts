/** Coq files for the tests of `diagram export` and of the command line. */
import { join } from "node:path";
import { packageRoot } from "../../engine/install/package";
import { run } from "../../engine/install/programs";
import { coqEnvironment } from "../support/coq";

export const TWO_SQUARES = `(C : category) (a b c x y z : C) (f : a --> b) (g : b --> c) (h : x --> y) (k : y --> z)
  (p : a --> x) (q : b --> y) (r : c --> z) (Left : f · q = p · h) (Right : g · r = q · k)`;

/** Three lines, of which the last holds the tactics. */
export const pasting = (name: string, tactics: string): string =>
  `Lemma ${name} ${TWO_SQUARES} : f · g · r = p · h · k.\nProof. ${tactics} Qed.\n`;

export const SCRIPT = `version 1
rewrite "g · r" to "q · k" by "Right"
rewrite "f · q" to "p · h" by "Left"
succeed
`;

export async function comdiag(cwd: string, ...args: string[]): ReturnType<typeof run> {
  return run(process.execPath, [join(packageRoot, "dist", "cli.js"), ...args], { cwd, env: await coqEnvironment() });
}

/** The shape and the term of each box in an SVG of string diagrams. A frame comes before its contents. */
export function boxesIn(svg: string): string[] {
  const groups = svg
    .split(/(?=<g class="(?:box|wire|region|caption))/)
    .filter((one) => one.startsWith('<g class="box'));
  return groups.map(
    (group) => /^<g class="box (\w+)"><title>(.*?)(?: : .*?)?<\/title>/.exec(group)?.slice(1).join(" ") ?? "",
  );
}

/** The labels of an SVG's nodes or arrows. */
export function labelsIn(svg: string, kind: "node" | "arrow" | "region" | "caption"): string[] {
  const texts = svg.matchAll(new RegExp(`<g class="${kind}">.*?<text[^>]*>(.*?)</text>`, "g"));
  return [...texts].map(([, spans = ""]) => spans.replace(/<[^>]*>/g, "")).sort();
}

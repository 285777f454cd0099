/** Pictures of UniMath's lemmas. */
import { mkdirSync, mkdtempSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { element, escaped } from "../../engine/export/markup";
import { readRecordings } from "../../engine/export/record";
import { RECORDING_VARIABLES } from "../../protocol/recording";
import type { Rectangle } from "../../protocol/scene";
import type { Lemma } from "../../test/library/lemmas";
import { eachFile, type Reader } from "../../test/library/reader";
import type { Sample } from "./sample";

export function pictureDirectory({ keep }: Sample): string {
  return resolve(keep ?? mkdtempSync(join(tmpdir(), "comdiag-pictures-")));
}

/** Runs the tactic on each lemma, and gives what it draws. Coq is not run if the directory has pictures already. */
export async function record(
  { lemmas, jobs, timeout }: Sample,
  directory: string,
  tactic: (reader: Reader, lemma: Lemma) => Promise<string> | string,
): Promise<ReturnType<typeof readRecordings>> {
  mkdirSync(directory, { recursive: true });
  const draw = async (reader: Reader, own: readonly Lemma[]): Promise<void> => {
    for (const lemma of own) await reader.attempt(lemma.start, [`${await tactic(reader, lemma)}.`], timeout);
  };
  if (readRecordings(directory).length === 0)
    await eachFile(lemmas, draw, { jobs, env: { [RECORDING_VARIABLES.pictures]: directory } });
  return readRecordings(directory);
}

export interface Figure {
  readonly proof: string;
  readonly svg: string;
  readonly bounds: Rectangle;
  readonly flaws: readonly string[];
}

/** Those with a flaw come first, then the largest. */
export function contactSheet(all: readonly Figure[]): string {
  const area = ({ bounds }: Figure): number => bounds.width * bounds.height;
  const figures = all
    .toSorted((a, b) => b.flaws.length - a.flaws.length || area(b) - area(a))
    .map(({ proof, svg, flaws }) => {
      const caption = element("figcaption", {}, escaped([proof, ...flaws].join("; ")));
      return element("figure", { style: "display: inline-block" }, svg, caption);
    });
  return `<!doctype html><meta charset="utf-8">${figures.join("\n")}`;
}

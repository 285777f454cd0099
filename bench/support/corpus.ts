/**
 * A corpus is a file with a line of JSON for each run of tactics in the installed UniMath that closes a goal: `file`,
 * `line`, the bytes `start` and `end`, the number of `steps`, and the byte ranges of the lemmas that it is `using`.
 */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { Span } from "../../engine/project/text";
import { installedUniMath } from "./unimath";

interface Listed extends Span {
  readonly file: string;
  readonly line: number;
  readonly steps: number;
  readonly using: readonly (readonly [number, number])[];
}

/** Its span counts characters. */
export interface Case extends Omit<Listed, "using"> {
  /** The call of the solver with the authors' lemmas, without its full stop. */
  readonly tactic: string;
}

/** The files of `cases.jsonl` in this directory whose names match the filter. */
export async function readCorpus(
  directory: string,
  filter: string,
): Promise<{ file: string; text: string; cases: Case[] }[]> {
  const lines = readFileSync(join(directory, "cases.jsonl"), "utf8").trim().split("\n");
  const listed = lines.map((line) => JSON.parse(line) as Listed).filter(({ file }) => new RegExp(filter).test(file));
  const library = await installedUniMath();
  return [...new Set(listed.map(({ file }) => file))].map((file) => {
    const source = readFileSync(join(library, file));
    const offset = (byte: number): number => source.subarray(0, byte).toString().length;
    const read = ({ start, end, using, ...rest }: Listed): Case => {
      const lemmas = using.map((range) => `(${source.subarray(...range).toString()})`).join(", ");
      return {
        ...rest,
        start: offset(start),
        end: offset(end),
        tactic: `diagram solve${lemmas && ` using ${lemmas}`}`,
      };
    };
    return { file, text: source.toString(), cases: listed.filter((one) => one.file === file).map(read) };
  });
}

/** The options by which a benchmark draws its lemmas from the installed UniMath. */
import { parseArgs } from "node:util";
import { Stop } from "../../scripts/lib/script";
import { FAMILIES } from "../../test/library/families";
import { allLemmas, draw, type Lemma } from "../../test/library/lemmas";

export interface Sample {
  readonly lemmas: readonly Lemma[];
  /** How many files Coq reads at once. */
  readonly jobs?: number;
  /** The seconds on the clock that the solver has for a lemma. */
  readonly timeout: number;
  /** A directory in which the benchmark leaves what it makes. */
  readonly keep?: string;
}

const OPTIONS = {
  lemmas: { type: "string" },
  seed: { type: "string", default: "1" },
  file: { type: "string", default: "" },
  family: { type: "string", multiple: true },
  jobs: { type: "string" },
  timeout: { type: "string", default: "20" },
  keep: { type: "string" },
} as const;

function positive(option: string, value: string): number {
  if (!/^[1-9]\d*$/.test(value)) throw new Stop(`--${option} takes a positive whole number, and not "${value}".`);
  return Number(value);
}

function parse(args: readonly string[]): ReturnType<typeof parseArgs<{ options: typeof OPTIONS }>>["values"] {
  try {
    return parseArgs({ args: [...args], options: OPTIONS }).values;
  } catch (error) {
    const known = Object.keys(OPTIONS).map((name) => `--${name}`);
    throw new Stop(`${(error as Error).message}\nThe options are ${known.join(", ")}.`);
  }
}

/** Draws `count` lemmas of these families, unless the options say otherwise. */
export async function sample(
  args: readonly string[],
  count: number,
  families: readonly string[] = FAMILIES,
): Promise<Sample> {
  const { lemmas = `${count}`, seed, file, family = families, jobs, timeout, keep } = parse(args);
  const unknown = family.find((name) => !FAMILIES.some((known) => known === name));
  if (unknown !== undefined)
    throw new Stop(`There is no family "${unknown}". The families are ${FAMILIES.join(", ")}.`);
  const limits = { jobs: jobs === undefined ? jobs : positive("jobs", jobs), timeout: positive("timeout", timeout) };
  const eligible = (await allLemmas()).filter((lemma) => family.includes(lemma.family) && lemma.file.includes(file));
  const drawn = draw(eligible, positive("lemmas", lemmas), seed);
  if (drawn.length === 0) throw new Stop("The installed UniMath has no such lemma.");
  console.log(`Seed ${seed} draws ${drawn.length} of UniMath's ${eligible.length} lemmas.\n`);
  return { lemmas: drawn, keep, ...limits };
}

/** Shortens one proof: finds replacements for its parts, and checks the proof with those in place. */
import type { Inventory } from "../../protocol/inventory";
import { entry } from "../category/terms";
import { type Sentence, splitSentences } from "../project/sentences";
import type { Edit } from "../project/text";
import { firstViolation } from "../safety/rule";
import { sift } from "../safety/sift";
import type { ProofRange } from "./branches";
import { edited, Original, type Source } from "./original";
import { Search } from "./search";
import type { Session } from "./session";
import { patience, type Settings } from "./settings";

/** A proof may also get slower by this share of its cost, if that is more than the slack. */
const TOLERANCE = 0.1;

const SLOWER = "it would get slower";

export interface Outcome {
  readonly edits: readonly Edit[];
  /** Why there are no edits, though a part has a replacement. It is a clause, such as "it would get slower". */
  readonly obstacle?: string;
  /** Of the old proof, with its `Qed`. */
  readonly seconds: number;
  readonly cost: number;
  /** How much more the new proof costs. */
  readonly excess: number;
}

/** The steps and the `Qed` of the proof, once the edits are made. */
export const stepsOf = (source: Source, { from, to }: ProofRange, edits: readonly Edit[]): Sentence[] =>
  edits.length > 0 ? edited(source, { from, to: to + 1 }, edits) : source.sentences.slice(from, to + 1);

/** Coq must stand after the sentences `before`, which lead up to the proof's steps. */
export async function shortenProof(
  session: Session,
  source: Source,
  before: readonly Sentence[],
  proof: ProofRange,
  settings: Settings,
): Promise<Outcome> {
  const old = await Original.run(session, source, before, proof);
  const found = await new Search(old, settings).run();
  await old.reach(proof.to);
  const qed = await old.reach(proof.to + 1);
  const [seconds, cost] = [old.total("seconds", proof) + qed.seconds, old.total("cost", proof) + qed.cost];
  if (found.length === 0) return { edits: [], seconds, cost, excess: 0 };
  const inventory = await session.inventory();

  // The replacement that costs most is given up first.
  const cheapestFirst = found.sort((a, b) => a.excess - b.excess).map(({ edit }) => edit);
  let excess = 0;
  const { kept: edits, dropped } = await sift(cheapestFirst, async (edits) => {
    const checked = await check(old, stepsOf(source, proof, edits), { cost, inventory }, settings);
    if (typeof checked === "string") return checked;
    excess = checked - cost;
    return undefined;
  });
  return { edits, obstacle: edits.length === 0 ? dropped[0]?.[1] : undefined, seconds, cost, excess };
}

/** The cost of the new steps, or the obstacle to them. */
async function check(
  old: Original,
  steps: readonly Sentence[],
  { cost, inventory }: { cost: number; inventory: Inventory },
  settings: Settings,
): Promise<number | string> {
  const { session, before } = old;
  const qed = splitSentences(session.limited(entry(steps, steps.length - 1).text, patience(settings, cost)));
  await session.reach(before);
  const now = await session.tryToReach([...before, ...steps.slice(0, -1), ...qed]);
  if (typeof now === "string")
    return /^(?:Tactic )?Timeout/i.test(now) ? SLOWER : "Coq does not accept the rest of it after the change";
  const isSlower = now.cost - cost > Math.max(settings.slack, TOLERANCE * cost);
  return firstViolation(inventory, await session.inventory())?.reason ?? (isSlower ? SLOWER : now.cost);
}

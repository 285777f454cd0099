/**
 * Writes a certificate as ordinary tactics: in sentences if Coq's work on those stays within its bound, and otherwise as
 * one term. Coq runs the whole proof before it is given.
 */
import type { Certificate } from "../../protocol/certificate";
import { StartOutline, type Outline, type PlainProof, type Tactics } from "../../protocol/plain";
import type { Snapshot } from "../../protocol/terms";
import { entry } from "../category/terms";
import type { Coq } from "../coq/coq";
import type { Scope } from "./advances";
import { boundFor } from "./bounds";
import { asOneTactic, asSentences } from "./layout";
import { readMoves } from "./moves";
import { Rewriter } from "./rewrites";
import { Exhausted, type Goal, Stuck, Trials, type Wording } from "./trials";
import { width } from "./wrap";
import { Writer } from "./writer";

const ROOT: Goal = { goal: 0, claim: 0, verbatim: true };

/** A proof of more characters is also written with `rewrite`, which is shorter but more work for Coq. */
const SHORT_ENOUGH = 40;
const MARGIN = { column: 2, indentation: "  " };

interface Written {
  readonly tactics: Tactics;
  readonly lines: number;
  readonly characters: number;
  readonly work: number;
}

/** It has fewer lines or fewer characters, and is not much more work for Coq. A line saved may cost a few `rewrite`s. */
function isBetter(ours: Written, other: Written): boolean {
  const saved = Math.max(0, other.lines - ours.lines);
  const isShorter = saved > 0 || ours.characters < other.characters;
  return isShorter && ours.work <= Math.max((2 + saved / 5) * other.work, other.work + 3000 + 10_000 * saved);
}

/** Takes a certificate that Coq has accepted in this snapshot, for the goal or for its part of this number. */
export async function writePlainProof(
  coq: Coq,
  snapshot: Snapshot,
  certificate: Certificate,
  part = 0,
): Promise<PlainProof> {
  const inSteps = await coq.ask(StartOutline, { snapshot, certificate, part });
  if (inSteps.kind === "refusal") return { kind: "failed", message: inSteps.reason };
  const tactics = await inSentences(coq, certificate, inSteps.value);
  if (tactics !== undefined) return { kind: "proof", tactics };
  const whole = await coq.ask(StartOutline, { snapshot, certificate, part, asOneTerm: true });
  return whole.kind === "refusal" ? { kind: "failed", message: whole.reason } : asOneTerm(coq, whole.value);
}

/** Writes the proof of a goal, in which hypotheses stand for some steps. */
type Prove = (goal: Goal, scope: Scope) => Promise<Tactics>;

async function inSentences(coq: Coq, certificate: Certificate, outline: Outline): Promise<Tactics | undefined> {
  const chain = readMoves(coq, certificate, outline);
  const bound = boundFor(chain);
  if (!bound) return undefined;
  const trials = new Trials(coq, outline.snapshot);
  const left = leftBy(outline);
  const ways: ((prove: Prove) => Promise<Tactics>)[] = [];
  if (left.shelves === 0) ways.push((prove) => prove(ROOT, new Map()));
  if (outline.unknowns.length > 0) ways.push((prove) => assumingUnknowns(trials, outline, prove));

  const write = async (way: (typeof ways)[number], rewriter?: Rewriter): Promise<Written | Stuck> => {
    trials.limit(bound);
    try {
      const writer = new Writer(trials, outline, rewriter);
      const tactics = await way((goal, scope) => writer.start(goal, chain, scope));
      // Running the sentences once more takes no more than writing them did.
      trials.limit(bound);
      const work = await trials.confirm(ROOT, { tactic: asOneTactic(tactics), ...left });
      const text = asSentences(tactics, MARGIN);
      return { tactics, work, lines: text.split("\n").length, characters: width(text.replace(/\s+/g, " ")) };
    } catch (error) {
      if (error instanceof Stuck) return error;
      throw error;
    }
  };
  for (const way of ways) {
    const byTerms = await write(way);
    if (byTerms instanceof Exhausted) break;
    if (byTerms instanceof Stuck) continue;
    if (byTerms.characters <= SHORT_ENOUGH || outline.inFibre) return byTerms.tactics;
    const byRewriting = await write(way, new Rewriter(trials, outline.laws));
    return (byRewriting instanceof Stuck || !isBetter(byRewriting, byTerms) ? byTerms : byRewriting).tactics;
  }
  return undefined;
}

async function asOneTerm(coq: Coq, outline: Outline): Promise<PlainProof> {
  const trials = new Trials(coq, outline.snapshot);
  const exact = { tactic: `exact (${outline.term})`, then: [] };
  try {
    const tactics =
      outline.unknowns.length > 0 ? await assumingUnknowns(trials, outline, () => Promise.resolve(exact)) : exact;
    await trials.confirm(ROOT, { tactic: asOneTactic(tactics), ...leftBy(outline) });
    return { kind: "proof", tactics };
  } catch (error) {
    if (error instanceof Stuck) return { kind: "failed", message: error.message };
    throw error;
  }
}

/** The goals that the whole proof must leave, in order, and how many other evars. */
function leftBy({ unknowns }: Outline): Required<Omit<Wording, "tactic">> {
  const goals = unknowns.filter(({ goal }) => goal !== undefined).sort((a, b) => (a.goal ?? 0) - (b.goal ?? 0));
  return { leaves: goals.map(({ claim }) => claim), shelves: unknowns.length - goals.length };
}

/** Proves the goal from hypotheses, whose statements are then the open goals. Any order and any use of them will do. */
async function assumingUnknowns(trials: Trials, outline: Outline, prove: Prove): Promise<Tactics> {
  const [{ unknowns }, { leaves, shelves }] = [outline, leftBy(outline)];
  const { tactic, goals } = await trials.insist(ROOT, async (detail) => {
    const binders = [];
    for (const { name, claim } of unknowns) binders.push(`(${name} : ${await trials.state(claim, detail)})`);
    const term = `((fun ${binders.join(" ")} => _)${" _".repeat(binders.length)})`;
    const tactics =
      binders.length === 1 && !shelves ? [`enough ${binders.join()}`] : [`refine ${term}`, `simple refine ${term}`];
    return tactics.map((tactic) => ({ tactic, leaves: [ROOT.claim, ...leaves], shelves }));
  });
  const scope = new Map(unknowns.flatMap(({ step, name }) => (step === undefined ? [] : [[step, name]])));
  return { tactic, then: [await prove(entry(goals, 0), scope), ...leaves.map(() => null)] };
}

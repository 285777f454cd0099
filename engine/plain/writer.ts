/**
 * Writes a chain as sentences. A sentence takes one face, with the brackets that it needs moved, off either end of the
 * chain. Coq runs it before the next is written.
 */
import { type Detail, DETAILS, type Outline, type Tactics } from "../../protocol/plain";
import { entry } from "../category/terms";
import {
  type Advance,
  branches,
  deferred,
  fromLeft,
  fromRight,
  inwards,
  isUnstated,
  type Scope,
  staysOpen,
  turned,
} from "./advances";
import { type Chain, commonFrames, isFace, type CertificateMove } from "./moves";
import type { Rewriter } from "./rewrites";
import { Shortcuts } from "./shortcuts";
import { type Accepted, type Goal, READABLE, type Trials, type Wordiness, type Wording } from "./trials";
import { LINE, width } from "./wrap";

/** What one sentence may hold: about two lines. */
const MOST_MOVES = 4;
const MOST_CHARACTERS = 160;

export class Writer {
  private readonly taken: Set<string>;
  private readonly shortcuts: Shortcuts;

  constructor(
    private readonly trials: Trials,
    private readonly outline: Outline,
    private readonly rewriter?: Rewriter,
  ) {
    this.taken = new Set(outline.taken);
    this.shortcuts = new Shortcuts(trials, outline.laws);
  }

  /** Proves the tactic's own goal, which may first have to be taken to the total category. */
  async start(goal: Goal, chain: Chain, scope: Scope): Promise<Tactics> {
    if (!this.outline.inFibre) return this.prove(goal, chain, scope);
    const advance = { ...deferred(chain), lowered: true };
    return this.continue(await this.trials.insist(goal, this.sentence(goal, advance), DETAILS), advance, scope);
  }

  private async prove(goal: Goal, chain: Chain, scope: Scope): Promise<Tactics> {
    const { moves } = chain;
    const [only] = moves.length === 1 ? moves : [];
    if (only && only.frames.length === 0 && !only.reversed && !scope.has(only.step)) {
      if (only.kind === "open") return this.verbatim(goal, () => Promise.resolve(null));
      if (only.kind === "tactic") return this.verbatim(goal, (goal) => this.byTactic(goal, only.tactic));
      if (only.kind === "shared") return this.prove(goal, only.proof, scope);
    }
    const unstated = moves.find((move) => isUnstated(move, scope));
    if (unstated && !only) return this.assert(goal, unstated, chain, scope);
    const terse = await (this.rewriter
      ? this.tersely(this.rewriter, goal, chain, scope)
      : this.atOnce(goal, chain, scope));
    if (terse) return terse;
    for (const [advances, details] of await this.plans(goal, chain, scope)) {
      for (const advance of advances) {
        const accepted = await this.trials.accept(goal, this.sentence(goal, advance), details);
        if (accepted) return this.continue(accepted, advance, scope);
      }
    }
    return this.trials.giveUp();
  }

  /** Several faces in one term, if that fits on a line. */
  private async atOnce(goal: Goal, chain: Chain, scope: Scope): Promise<Tactics | undefined> {
    const { moves } = chain;
    if (moves.filter(isFace).length < 2 || moves.length > MOST_MOVES) return undefined;
    if (moves.some((move) => branches(move, scope))) return undefined;
    const sentence = this.sentence(goal, fromLeft(chain, moves.length, scope));
    for (const detail of ["short", "needed", "bare"] as const) {
      const wording = (await sentence(detail)).at(-1);
      if (wording && width(wording.tactic) <= LINE && (await this.trials.guess(goal, wording)))
        return { tactic: wording.tactic, then: [] };
    }
    return undefined;
  }

  /** By `rewrite`, or else by a term that fits on a line and names no neighbour of what it rewrites. */
  private async tersely(rewriter: Rewriter, goal: Goal, chain: Chain, scope: Scope): Promise<Tactics | undefined> {
    const { moves } = chain;
    const shortcut = (await this.shortcuts.find(goal, chain, scope)) ?? (await this.atOnce(goal, chain, scope));
    if (shortcut) return shortcut;
    const { tactic, rest } = (moves.length > 1 && (await rewriter.sentence(goal, chain, scope))) || {};
    if (tactic) return { tactic, then: rest ? [await this.prove(rest.goal, rest.chain, scope)] : [] };
    const branching = moves.findIndex((move) => branches(move, scope));
    const throughFace = moves.findIndex(isFace) + 1;
    const most = branching < 0 ? moves.length : branching;
    for (const count of new Set(
      [moves.length, throughFace, 2, 1].filter((n) => 0 < n && n <= Math.min(most, MOST_MOVES)),
    )) {
      const advance = fromLeft(chain, count, scope);
      const wording = (await this.sentence(goal, advance)("bare")).at(-1);
      if (!wording || (count > 1 && width(wording.tactic) > LINE)) continue;
      const accepted = await this.trials.guess(goal, wording);
      if (accepted) return this.continue(accepted, advance, scope);
    }
    return undefined;
  }

  /** What to try, in order. An end of the chain that needs few arguments is better than one that needs many. */
  private async plans(goal: Goal, chain: Chain, scope: Scope): Promise<[Advance[], readonly Detail[]][]> {
    const { moves } = chain;
    const [first] = moves;
    // The move that leaves goals goes last, so that what proves them needs no braces.
    const open = moves.findIndex((move) => staysOpen(move, scope));
    const last = open >= 0 ? open : moves.findLastIndex((move) => branches(move, scope));
    const most = await this.reach(goal, chain, moves.slice(0, last < 0 ? undefined : last), scope);
    if (commonFrames(moves).length > 0 && most < moves.length) return [[[inwards(chain, this.outline.laws)], DETAILS]];
    if (moves.length === 1 && last === 0 && first?.reversed) return [[[turned(chain, this.outline.laws)], DETAILS]];
    if (moves.length <= 1) return [[[fromLeft(chain, 1, scope)], DETAILS]];

    const mostFromRight = await this.reach(goal, chain, moves.slice(Math.max(last, 0) + 1).reverse(), scope);
    const ends = (left: number, right: number): Advance[] => [
      ...(last === 0 ? [] : [fromLeft(chain, Math.max(left, 1), scope)]),
      ...(last === moves.length - 1 ? [] : [fromRight(chain, Math.max(right, 1), scope)]),
    ];
    const [wide, narrow] = [ends(most, mostFromRight), ends(1, 1)];
    // Two sentences are worse than one with a few more arguments.
    const closing: [Advance[], readonly Detail[]][] =
      most === moves.length ? [[wide.slice(0, 1), READABLE.slice(0, READABLE.indexOf("framed"))]] : [];
    const readable = READABLE.map((detail): [Advance[], Detail[]] => [[...wide, ...narrow], [detail]]);
    return [...closing, ...readable, [narrow, DETAILS]];
  }

  /** How many of these moves fit in one sentence: the laws up to a face, and that face. The last face takes the laws after it too. */
  private async reach(goal: Goal, chain: Chain, moves: readonly CertificateMove[], scope: Scope): Promise<number> {
    const [face = -1, next] = moves.flatMap((move, i) => (isFace(move) ? [i] : []));
    let [count, length] = [0, 0];
    for (const move of moves.slice(0, Math.min(next === undefined ? Infinity : face + 1, MOST_MOVES))) {
      if (branches(move, scope)) break;
      const { phrase } = fromLeft({ ...chain, moves: [move] }, 1, scope);
      length += (await this.trials.spell(goal, phrase, "short")).text.length;
      if (count > 0 && length > MOST_CHARACTERS) break;
      count++;
    }
    return count;
  }

  private sentence(
    goal: Goal,
    { phrase, rest, lemmas = [], lowered }: Advance,
  ): (detail: Wordiness) => Promise<Wording[]> {
    return async (detail) => {
      const { text, holes: leaves } = await this.trials.spell(goal, phrase, detail, lowered);
      if (leaves.length !== rest.length) return [];
      const [, head, args] = /^([\p{L}_][\p{L}\p{N}_'.]*)((?: [\p{L}\p{N}_']+)*)$/u.exec(text) ?? [];
      const isLemma =
        phrase.length === 1 &&
        phrase[0]?.frames.length === 0 &&
        (args?.includes(" _") || phrase[0].core.kind === "same");
      const applied = detail === "short" ? [...lemmas, isLemma ? (head ?? text.split(" ")[0]) : undefined] : [];
      const term = `${leaves.length === 0 ? "exact" : "refine"} ${args === "" ? text : `(${text})`}`;
      return [...applied.flatMap((lemma) => (lemma ? `apply ${lemma}` : [])), term].map((tactic) => ({
        tactic,
        leaves,
      }));
    };
  }

  private async continue({ tactic, goals }: Accepted, { rest }: Advance, scope: Scope): Promise<Tactics> {
    // Coq orders the goals as the term has them, and the plugin numbers their claims as `rest` has them.
    const claims = goals.map(({ claim }) => claim).sort((a, b) => a - b);
    const then = [];
    for (const goal of goals) then.push(await this.prove(goal, entry(rest, claims.indexOf(goal.claim)), scope));
    return { tactic, then };
  }

  private async assert(goal: Goal, move: CertificateMove, chain: Chain, scope: Scope): Promise<Tactics> {
    // The hypothesis would stay in the context of the open goal.
    if (chain.moves.some((move) => staysOpen(move, scope))) this.trials.giveUp();
    const stated: Chain = { step: move.step, moves: [{ ...move, frames: [], reversed: false }] };
    const claim = await this.trials.claimOf(goal, deferred(stated).phrase);
    const name = this.freshName();
    const { tactic, goals } = await this.trials.insist(goal, async (detail) => [
      { tactic: `assert (${name} : ${await this.trials.state(claim, detail)})`, leaves: [claim, goal.claim] },
    ]);
    const proof = await this.prove(entry(goals, 0), stated, scope);
    return { tactic, then: [proof, await this.prove(entry(goals, 1), chain, new Map(scope).set(move.step, name))] };
  }

  /** For a goal that someone else's tactics will meet, which may depend on how it is written. */
  private async verbatim(goal: Goal, prove: (goal: Goal) => Promise<Tactics>): Promise<Tactics> {
    if (goal.verbatim) return prove(goal);
    const { tactic, goals } = await this.trials.insist(goal, async (detail) => [
      { tactic: `change (${await this.trials.state(goal.claim, detail)})`, leaves: [goal.claim] },
    ]);
    return { tactic, then: [await prove(entry(goals, 0))] };
  }

  private async byTactic(goal: Goal, text: string): Promise<Tactics> {
    const { tactic } = await this.trials.insist(goal, () => Promise.resolve([{ tactic: text, leaves: [] }]), ["all"]);
    return { tactic, then: [] };
  }

  private freshName(): string {
    let name = "H";
    for (let n = 0; this.taken.has(name); n++) name = `H${n}`;
    this.taken.add(name);
    return name;
  }
}

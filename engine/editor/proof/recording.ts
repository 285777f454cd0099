/** Record as rewrites: lines that need no search, in place of a `solve`. */
import { samePath } from "../../category/path";
import { oriented, type Proof, type Rewrite } from "../../category/proof";
import { begin, current, type History, record, runnerIn, undo, withScript } from "../../commands/history";
import type { Watcher } from "../../commands/run";
import { adoptedFor } from "../../commands/solve";
import { type Strip, stripBehind } from "../../commands/strings/solve";
import type { Coq } from "../../coq/coq";
import { type Diagram, type Face, type FaceId, faceOf, sidesOf } from "../../diagram/diagram";
import { referTo } from "../../diagram/references";
import { start } from "../../diagram/start";
import { asOneTactic } from "../../plain/layout";
import type { SearchResult } from "../../schedule/outcome";
import { plainProofOf } from "../../schedule/plain";
import { type Command, type Mistake, name, type Ref, term } from "../../script/command";
import { ScriptError } from "../../script/error";
import { cite, rewriting, stating } from "../../commands/citations";
import { lineFor } from "../strings/lines";
import { chaseSpelledOut, isChase } from "../solved/chase";
import { type Solved, solveOf } from "../solved/solved";
import { asSolved, isByCoherence, onlySearchOf, type SolvedApart, stagesOf } from "../solved/stages";
import { stepsOf, tilesOf } from "../solved/tiling";

export function unrecordable({ message }: Mistake): ScriptError {
  return new ScriptError(`the tiling cannot be recorded, so the solve line stays: ${message}`);
}

/** How deep the premises of premises are followed. Below that a `solve` stays. */
const DEPTH = 4;

/** In characters. Nobody reads a longer plain proof. */
const LONGEST_TACTIC = 2000;

/** The one face of a block. */
const GOAL = name("Goal-0");

/** The lines that prove the goal of one search, if it has any. */
async function blockOf(finding: SearchResult, watcher?: Watcher): Promise<Command[] | undefined> {
  if (isByCoherence(finding)) return [{ kind: "solve", face: GOAL, using: [] }];
  const solved = await asSolved(finding);
  try {
    const spelled = solved && (await spelledOut(solved.coq, solved, watcher));
    if (spelled && spelled !== solved.history) return [...spelled.done].map(({ command }) => command);
  } catch (error) {
    if (!(error instanceof ScriptError)) throw error;
  }
  const plain = finding.kind === "paths" ? await plainProofOf({ kind: "search", finding, parts: [] }) : undefined;
  const tactic = plain?.kind === "proof" ? asOneTactic(plain.tactics) : undefined;
  return tactic && tactic.length <= LONGEST_TACTIC ? [{ kind: "prove", face: GOAL, tactic: term(tactic) }] : undefined;
}

/**
 * A proof that changes its goal is no chain of rewrites. Its line has ordinary tactics for the changes, and then a block
 * for each search. A block whose lines do not replay searches again, since its proof as one term may fill many pages.
 */
async function takeAsTactics(recorder: Recorder, coq: Coq, solved: Solved, watcher?: Watcher): Promise<void> {
  const { history, before, face } = solved;
  // The solver finds those tactics only in a session that is asked for them.
  const wording = await coq.restarted({ wordsChanges: true });
  try {
    const initial = await start(wording);
    if (initial.kind === "mistake") throw unrecordable(initial);
    let again = begin(initial.diagram, history.script);
    for (const { index } of history.done) {
      again = await runnerIn(wording)(again, index, watcher);
      if (again.failure) throw unrecordable(again.failure);
    }
    const derivation = adoptedFor(faceOf(current(again), face.id))?.derivation;
    if (!derivation) throw unrecordable({ kind: "mistake", message: "it has no plain form." });
    const ref = await referTo(coq, before, { sort: "face", id: face.id });
    const line = history.done.last()?.command;
    const searching: Command[] = [{ kind: "solve", face: GOAL, using: line?.kind === "solve" ? line.using : [] }];
    const blocks: Command[][] = [];
    const changes = await plainProofOf(derivation, {
      leave: async (finding) => {
        blocks.push((await blockOf(finding, watcher)) ?? searching);
      },
    });
    if (changes.kind === "failed") throw unrecordable({ kind: "mistake", message: changes.message });
    const tactic = term(asOneTactic(changes.tactics));
    for (;;) {
      const mistake = await recorder.attempt({
        kind: "prove",
        face: ref,
        tactic,
        ...(blocks.length > 0 && { blocks }),
      });
      if (!mistake) return;
      const failed = (mistake.block ?? 0) - 1;
      if (failed < 0 || blocks[failed] === searching) throw unrecordable(mistake);
      blocks[failed] = searching;
    }
  } finally {
    await wording.release();
  }
}

/** Whether `cbn` has left the goal's arrows as they were, as far as their number shows. */
const isReadAlike = (face: Face, inner: SolvedApart): boolean =>
  (["left", "right"] as const).every((side) => sidesOf(face)[side].arrows.length === inner.face[side].arrows.length);

/** The equations that a step rests on: a lemma's premises, or those between the arguments of a functor or an operator. */
function groundsOf(proof: Proof): readonly Proof[] {
  const parts = proof.kind === "fact" ? proof.premises : proof.kind === "congruence" ? proof.args : [];
  return parts.filter(({ left, right }) => !samePath(left, right));
}

/** Adds lines to a history, one for each use of an equation. Each method throws a `ScriptError` if its line fails. */
class Recorder {
  constructor(
    private readonly coq: Coq,
    public history: History,
    private readonly watcher?: Watcher,
  ) {}

  get diagram(): Diagram {
    return current(this.history);
  }

  /** This one gives the mistake instead. */
  async attempt(command: Command): Promise<Mistake | undefined> {
    const result = await record(runnerIn(this.coq), this.history, command, this.watcher);
    if (result.kind === "mistake") return result;
    this.history = result.history;
    return undefined;
  }

  async take(command: Command): Promise<void> {
    const mistake = await this.attempt(command);
    if (mistake) throw unrecordable(mistake);
  }

  /** Takes the lines of a search that has read the goal in a session of its own. False if they do not close the face here. */
  async carry(solved: Solved): Promise<boolean> {
    const { coq, history, watcher } = this;
    try {
      const inner = await onlySearchOf(solved);
      if (!inner || !isReadAlike(solved.face, inner)) return false;
      const face = await referTo(coq, this.diagram, { sort: "face", id: solved.face.id });
      const { done } = await spelledOut(inner.coq, inner, watcher);
      for (const { command } of done) {
        if (command.kind === "solve") break;
        const isOwn = (command.kind === "rewrite" || command.kind === "replace") && !command.face;
        const isFirst = this.diagram.open.first() === solved.face.id;
        await this.take(isOwn && !isFirst ? { ...command, face } : command);
      }
    } catch (error) {
      if (!(error instanceof ScriptError)) throw error;
    }
    const isClosed = this.diagram.open.equals(solved.before.open.delete(solved.face.id));
    if (!isClosed) this.history = history;
    return isClosed;
  }

  async moves(id: FaceId, strip: Strip): Promise<void> {
    for (const move of strip.moves())
      if (this.diagram.open.has(id))
        await this.take(await lineFor(this.diagram, faceOf(this.diagram, id), strip, move));
  }

  async tiles(id: FaceId, tiles: readonly Rewrite[], depth: number): Promise<void> {
    for (const tile of tiles) {
      if (!this.diagram.open.has(id)) return;
      const { history } = this;
      const by = await cite(this.coq, this.diagram, tile.by);
      try {
        if (by.length > 1 && depth > 0 && (await this.inParts(id, tile, depth))) continue;
      } catch (error) {
        if (!(error instanceof ScriptError)) throw error;
      }
      this.history = history;
      await this.rewrite(id, tile, by, depth);
    }
  }

  /** A line that cited all the lemmas of this step would search. So each equation that it rests on is a face first. */
  private async inParts(id: FaceId, tile: Rewrite, depth: number): Promise<boolean> {
    const { coq } = this;
    const grounds = groundsOf(tile.by);
    // A functor's image of an equation has no name, and `rewrite` finds it by itself.
    const lemma = tile.by.kind === "fact" ? coq.terms.fact(tile.by.fact).name : undefined;
    const by = lemma === undefined ? [] : [term(lemma)];
    for (const ground of grounds) {
      if (!this.diagram.faces.some(({ proof }) => proof === ground)) {
        const stated = this.diagram.faces.size;
        await this.take(await stating(coq, this.diagram, ground, []));
        await this.tiles(stated, stepsOf(this.diagram, ground), depth - 1);
        if (this.diagram.open.has(stated)) return false;
        by.push(await referTo(coq, this.diagram, { sort: "face", id: stated }));
      } else by.push(...(await cite(coq, this.diagram, ground)));
    }
    if (grounds.length > 0) await this.rewrite(id, tile, by, depth);
    return grounds.length > 0;
  }

  private async rewrite(id: FaceId, tile: Rewrite, by: readonly Ref[], depth: number): Promise<void> {
    const { coq, diagram } = this;
    await this.take(
      await rewriting(coq, diagram, { face: faceOf(diagram, id), side: "left", at: tile.at }, oriented(tile), by),
    );
    // A rewrite leaves open the premises of its lemma, which the solver had proved on the way.
    for (const premise of this.diagram.open.subtract(diagram.open)) {
      await this.take({
        kind: "solve",
        face: await referTo(coq, this.diagram, { sort: "face", id: premise }),
        using: by,
      });
      const solved = solveOf(this.history, premise);
      if (solved && depth > 0) this.history = await asRewrites(coq, solved, this.watcher, depth - 1);
    }
  }
}

/** The steps up to the `solve`, with other lines in its place. Throws a `ScriptError` if one of them does not replay. */
export async function spelledOut(coq: Coq, solved: Solved, watcher?: Watcher): Promise<History> {
  if (solved.face.wanted && !isChase(solved))
    throw unrecordable({ kind: "mistake", message: "its proof begins with a lemma, and not with an arrow." });
  if (!isChase(solved)) return asRewrites(coq, solved, watcher, DEPTH);
  const result = await chaseSpelledOut(coq, solved, (session, inner) => spelledOut(session, inner, watcher), watcher);
  if ("kind" in result) throw unrecordable(result);
  return result;
}

async function asRewrites(coq: Coq, solved: Solved, watcher: Watcher | undefined, depth: number): Promise<History> {
  const { history, face, closed } = solved;
  const lines = history.script.lines.filter((_, index) => index !== history.done.last()?.index);
  const recorder = new Recorder(coq, withScript(undo(history), { lines }), watcher);
  const strip = stripBehind(closed);
  const stages = stagesOf(solved);
  // Deciding coherence is no search.
  if (stages?.length === 0) return history;
  if (stages) {
    if (!(await recorder.carry(solved))) await takeAsTactics(recorder, coq, solved, watcher);
  } else if (strip) await recorder.moves(face.id, strip);
  else await recorder.tiles(face.id, tilesOf(solved) ?? [], depth);
  return recorder.diagram.open.has(face.id) ? history : recorder.history;
}

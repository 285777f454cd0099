/** Record as rewrites: lines that need no search, in place of a `solve`. */
import { samePath } from "../../category/path";
import { oriented, type Proof, type Rewrite } from "../../category/proof";
import { begin, current, type History, record, runnerIn, undo, withScript } from "../../commands/history";
import type { Watcher } from "../../commands/run";
import { adoptedFor } from "../../commands/solve";
import { type Strip, stripBehind } from "../../commands/strings/solve";
import type { Coq } from "../../coq/coq";
import { type Diagram, type FaceId, faceOf } from "../../diagram/diagram";
import { referTo } from "../../diagram/references";
import { start } from "../../diagram/start";
import { type Command, type Mistake, type Ref, term } from "../../script/command";
import { ScriptError } from "../../script/error";
import { cite, rewriting, stating } from "../../commands/citations";
import { lineFor } from "../strings/lines";
import { type Solved, solveOf } from "../solved/solved";
import { stepsOf, tilesOf } from "../solved/tiling";

export function unrecordable({ message }: Mistake): ScriptError {
  return new ScriptError(`the tiling cannot be recorded, so the solve line stays: ${message}`);
}

/** How deep the premises of premises are followed. Below that a `solve` stays. */
const DEPTH = 4;

/** A proof that changes its goal is no chain of rewrites. Its line has the ordinary tactics of its plain proof. */
async function asTactics(coq: Coq, { history, before, face }: Solved, watcher?: Watcher): Promise<Command> {
  // The solver finds those tactics only in a session that is asked for them.
  const wording = await coq.restarted({ onConcluded: () => Promise.resolve() });
  try {
    const initial = await start(wording);
    if (initial.kind === "mistake") throw unrecordable(initial);
    let again = begin(initial.diagram, history.script);
    for (const { index } of history.done) {
      again = await runnerIn(wording)(again, index, watcher);
      if (again.failure) throw unrecordable(again.failure);
    }
    const fact = adoptedFor(faceOf(current(again), face.id))?.fact;
    const tactic = fact === undefined ? undefined : wording.tactics.get(fact);
    if (tactic === undefined)
      throw unrecordable({ kind: "mistake", message: wording.withoutPlainForm ?? "it has no plain form." });
    return { kind: "prove", face: await referTo(coq, before, { sort: "face", id: face.id }), tactic: term(tactic) };
  } finally {
    await wording.release();
  }
}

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

  async take(command: Command): Promise<void> {
    const result = await record(runnerIn(this.coq), this.history, command, this.watcher);
    if (result.kind === "mistake") throw unrecordable(result);
    this.history = result.history;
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
      if (solved && depth > 0) this.history = await spelledOut(coq, solved, this.watcher, depth - 1);
    }
  }
}

/** The steps up to the `solve`, with other lines in its place. Throws a `ScriptError` if one of them does not replay. */
export async function spelledOut(coq: Coq, solved: Solved, watcher?: Watcher, depth = DEPTH): Promise<History> {
  const { history, face, closed } = solved;
  const lines = history.script.lines.filter((_, index) => index !== history.done.last()?.index);
  const recorder = new Recorder(coq, withScript(undo(history), { lines }), watcher);
  const strip = stripBehind(closed);
  if (adoptedFor(closed)) await recorder.take(await asTactics(coq, solved, watcher));
  else if (strip) await recorder.moves(face.id, strip);
  else await recorder.tiles(face.id, tilesOf(solved) ?? [], depth);
  return recorder.diagram.open.has(face.id) ? history : recorder.history;
}

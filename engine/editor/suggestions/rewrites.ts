/** The rewrites to suggest for a path or for the goal, those that bring its two sides closest first. */
import type { Equation, Path } from "../../../protocol/terms";
import type { Rule } from "../../../protocol/rules";
import type { Statement } from "../../../protocol/view";
import { difference, pathKey, samePath, splice } from "../../category/path";
import { oriented, type Rewrite } from "../../category/proof";
import { type Face, faceOf, sidesOf } from "../../diagram/diagram";
import { hypothesesFor } from "../../diagram/parts";
import { independentOf, subproofs } from "../../diagram/proofs";
import { occurrencesIn } from "../../diagram/references";
import { typesetEquations } from "../../layout/equation";
import { headsOf } from "../../solver/heads";
import { justify } from "../../solver/justify";
import type { Resources, Suggestion } from "../../solver/problem";
import { suggest } from "../../solver/suggest";
import { cite, rewriting, type Site, stating, titleOfProof } from "../../commands/citations";
import type { PathContext } from "../gestures/context";
import type { Proposal } from "./proposal";
import type { Turn } from "../queue";
import { showPaths } from "../wording";

/** How many rewrites one search lists. */
const MOST = 24;

interface Candidate {
  readonly path: Path;
  readonly suggestion: Suggestion;
  /** Absent when the path is no part of the goal: the equation then comes in as a face. */
  readonly site?: Site;
}

/** How many arrows are on one side and not on the other. */
function gap({ left, right }: Equation): number {
  if (samePath(left, right)) return -1;
  const surplus = new Map<number, number>();
  for (const arrow of left.arrows) surplus.set(arrow, (surplus.get(arrow) ?? 0) + 1);
  for (const arrow of right.arrows) surplus.set(arrow, (surplus.get(arrow) ?? 0) - 1);
  return [...surplus.values()].reduce((sum, count) => sum + Math.abs(count), 0);
}

function sidesAfter({ path, suggestion }: Candidate, { face, side, at }: Site): Equation {
  const sides = sidesOf(face);
  return { ...sides, [side]: splice(sides[side], at, path.arrows.length, suggestion.result) };
}

/** Going back to where a side has been undoes a step. */
function returns({ path, suggestion }: Candidate, { face, side }: Site): boolean {
  const last = face.work?.[side].last()?.by;
  return last !== undefined && samePath(last.right, path) && samePath(last.left, suggestion.result);
}

function cost(candidate: Candidate): number {
  const { site, suggestion } = candidate;
  const unproved = 3 * suggestion.premises.length;
  return site ? gap(sidesAfter(candidate, site)) + unproved + (returns(candidate, site) ? 100 : 0) : unproved;
}

/** One search after another, each of which lists only what the earlier ones did not. */
export class Rewrites {
  private readonly listed = new Set<string>();
  /** The faces that may go into the proof of the one in focus. */
  private readonly faces: readonly Face[];

  constructor(
    private readonly context: PathContext,
    private readonly turn: Turn,
  ) {
    const { diagram, focus, recordedFaces } = context;
    const usable = focus ? independentOf(diagram, focus.id) : (): boolean => true;
    this.faces = [...diagram.faces.take(recordedFaces)].filter(
      ({ proof, origin, part }) => (origin !== "goal" || (focus && part !== focus.part)) && usable(proof),
    );
  }

  /** `whole` is the path that the user selected, whose own rewrites come before those of its parts. */
  async search(paths: readonly Path[], library: Resources["library"], whole?: Path): Promise<Proposal[]> {
    const { coq, diagram, focus } = this.context;
    const known = this.faces.map(({ proof }) => proof);
    const hypotheses = hypothesesFor(coq, diagram, focus).rules;
    const resources = { snapshot: diagram.snapshot, known, hypotheses, using: [], library };
    const candidates: Candidate[] = [];
    for (const path of paths) {
      const sites = focus ? occurrencesIn(coq.terms, focus, path).map((place) => ({ face: focus, ...place })) : [];
      for (const suggestion of await this.turn(() => suggest(coq, path, resources))) {
        const key = `${pathKey(path)} ${pathKey(suggestion.result)}`;
        if (this.listed.has(key) || this.isCircular(suggestion, { left: path, right: suggestion.result })) continue;
        this.listed.add(key);
        candidates.push(...sites.map((site) => ({ path, suggestion, site })));
        const stated = this.faces.some(
          ({ proof, visibility }) => visibility !== "context" && states(proof, path, suggestion.result),
        );
        if (sites.length === 0 && !stated) candidates.push({ path, suggestion });
      }
    }
    const rank = (candidate: Candidate): number =>
      (whole && samePath(whole, candidate.path) ? 0 : 1000) + cost(candidate);
    const best: Candidate[] = [];
    for (const candidate of candidates.sort((a, b) => rank(a) - rank(b) || a.path.arrows.length - b.path.arrows.length))
      if (best.length < MOST && this.isNew(candidate, whole !== undefined)) best.push(candidate);
    const proposals: Proposal[] = [];
    for (const candidate of best) proposals.push(await this.turn(() => this.propose(candidate)));
    return proposals;
  }

  /**
   * The rules that conclude the goal's equation outright, as the uniqueness of a mediating arrow does: the whole
   * equation, or the part in which its sides differ.
   */
  async conclusions(face: Face, rules: readonly Rule[]): Promise<Proposal[]> {
    const { coq, diagram } = this.context;
    const [whole, part] = [{ at: 0, ...sidesOf(face) }, difference(coq.terms, sidesOf(face))];
    const proposals: Proposal[] = [];
    for (const { at, left, right } of samePath(whole.left, part.left) ? [whole] : [whole, part]) {
      for (const rule of rules.filter(({ premises }) => premises.length > 0)) {
        // With no face known, what is found here is what the recorded line will find.
        const resources = {
          snapshot: diagram.snapshot,
          known: [],
          hypotheses: [],
          using: [rule],
          library: "none",
        } as const;
        const suggestion = await this.turn(() => justify(coq, { left, right }, resources));
        if (!suggestion?.premises.length || this.isCircular(suggestion, { left, right })) continue;
        const candidate = { path: left, suggestion, site: { face, side: "left", at } } as const;
        proposals.push(await this.turn(() => this.propose(candidate)));
      }
    }
    return proposals;
  }

  /** A tile that lies on the face's left side. */
  ofTile(face: Face, tile: Rewrite): Promise<Proposal> {
    const { left, right } = oriented(tile);
    const suggestion = { result: right, proof: tile.by, premises: [] };
    return this.propose({ path: left, suggestion, site: { face, side: "left", at: tile.at } });
  }

  /**
   * Whether no earlier suggestion leads to the same face. Unless a path is selected, one suggestion also stands for all
   * the unfoldings of a constant.
   */
  private isNew(candidate: Candidate, isSelected: boolean): boolean {
    const { site, path, suggestion } = candidate;
    if (!site) return true;
    const { terms } = this.context.coq;
    const after = sidesAfter(candidate, site);
    const keys = [`to ${pathKey(after.left)} = ${pathKey(after.right)}`];
    const isDefinition = [...subproofs(suggestion.proof)].every(({ kind }) => kind !== "fact" && kind !== "pending");
    const { left, right } = difference(terms, { left: path, right: suggestion.result });
    const [constant, body] = [left, right].map(({ arrows }) =>
      arrows.slice(0, 1).map((arrow) => headsOf(terms, arrow)[0]),
    );
    if (isDefinition && !isSelected) keys.push(`unfolds ${constant} to ${body}`);
    if (keys.some((key) => this.listed.has(key))) return false;
    for (const key of keys) this.listed.add(key);
    return true;
  }

  /** Whether it leaves to prove its own equation, the face in focus, or a face that this one is a premise of. */
  private isCircular({ premises }: Suggestion, own: Equation): boolean {
    const { diagram, focus } = this.context;
    const goals = focus ? [own, sidesOf(focus)] : [own];
    for (let face = focus; face; face = face.parent === undefined ? undefined : faceOf(diagram, face.parent))
      goals.push(face);
    return premises.some((premise) => goals.some(({ left, right }) => states(premise, left, right)));
  }

  private async propose(candidate: Candidate): Promise<Proposal> {
    const { coq, diagram, scene, depicter } = this.context;
    const { path, suggestion, site } = candidate;
    const equation = { left: path, right: suggestion.result };
    // A premise that a face states already is given with the lemma.
    const premises = suggestion.premises.map((premise) => ({
      premise,
      face: this.faces.find(({ proof }) => states(proof, premise.left, premise.right)),
    }));
    const by = await cite(coq, diagram, suggestion.proof);
    for (const { face } of premises) if (face) by.push(...(await cite(coq, diagram, face.proof)));
    const [left, right] = await showPaths(coq, diagram, [path, suggestion.result]);
    const unproved = premises.filter(({ face }) => !face).map(({ premise }) => premise);
    const [sides, ...typeset] = await typesetEquations(depicter, diagram, scene, [equation, ...unproved]);
    const leaves: Statement[] = [];
    for (const [i, premise] of unproved.entries())
      leaves.push({
        text: (await showPaths(coq, diagram, [premise.left, premise.right])).join(" = "),
        sides: typeset[i],
      });
    const concludes = site && gap(sidesAfter(candidate, site)) < 0;
    const notes = [
      !site && "adds a face",
      site && occurrencesIn(coq.terms, site.face, path).length > 1 && `on the ${site.side}, at arrow ${site.at + 1}`,
      concludes && leaves.length === 0 && "closes the face",
    ].filter(Boolean);
    return {
      title: await titleOfProof(coq, diagram, suggestion.proof),
      detail: `${left} ${site ? "⇝" : "="} ${right}`,
      sides,
      rewrites: site !== undefined,
      note: notes.join("; ") || undefined,
      leaves,
      concludes,
      command: () => (site ? rewriting(coq, diagram, site, equation, by) : stating(coq, diagram, equation, by)),
    };
  }
}

function states({ left, right }: Equation, one: Path, other: Path): boolean {
  return (samePath(left, one) && samePath(right, other)) || (samePath(left, other) && samePath(right, one));
}

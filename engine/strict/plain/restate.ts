/** Restates a proof modulo the structure as a proof between paths, from which a plain proof is written. */
import type { Certificate } from "../../../protocol/certificate";
import { Cite, type Claim, FormOfLaw, MakeFact, Restate } from "../../../protocol/explicit";
import type { FactId, Sides } from "../../../protocol/terms";
import { certify } from "../../category/certificate";
import { samePath } from "../../category/path";
import {
  byConversion,
  byFact,
  chain,
  type Proof as PathProof,
  type Rewrite as PathRewrite,
} from "../../category/proof";
import { entry, type Terms } from "../../category/terms";
import type { Coq } from "../../coq/coq";
import { homAt, type Tree } from "../diagram/cell";
import { nodesOf } from "../proof/certificate";
import type { Argument, Equation, CellProof } from "../proof/derivation";
import { elaborate } from "./elaborate";
import { allFramed, composite, type Factors, factorsOf, type Frame, unframed } from "./factors";
import { following, type PlacedEquation } from "./moves";
import { Paths } from "./paths";
import type { Axiom, Form, Relation } from "./relations";
import { type Rewrite, rewrites, sidesOf } from "./rewrites";
import { symmetryLemma } from "./symmetry";

/** For a call that has just begun, whose goal the proof proves. */
export async function certificateOf(coq: Coq, proof: CellProof): Promise<Certificate> {
  let goals = 0;
  const restatement = new Restatement(new Paths(coq, 0), (_, sides) =>
    Promise.resolve(open(coq.terms, sides, goals++)),
  );
  const goal = await restatement.sides(proof);
  await coq.demand(Restate, { snapshot: 0, ...goal });
  return certify(coq.terms, goal, await restatement.proof(proof), () => undefined, []);
}

/** A goal with these very brackets, as `diagram norm` leaves it. */
function open(terms: Terms, sides: Sides, rank: number): PathProof {
  return {
    kind: "derived",
    name: "goal",
    parts: [],
    ...terms.equation(sides),
    // eslint-disable-next-line require-yield
    *spell({ forest, brackets }) {
      return brackets.infer(forest.of(sides.left), forest.of(sides.right), { kind: "goal", ...sides, rank });
    },
  };
}

/** The proof, whose sides convert to these, between these. */
export function converted(terms: Terms, wanted: Sides, own: Sides, proof: PathProof): PathProof {
  const steps = [
    byConversion(terms, { left: wanted.left, right: own.left }),
    proof,
    byConversion(terms, { left: own.right, right: wanted.right }),
  ];
  return chain(
    terms.path(wanted.left),
    steps.filter((by) => by === proof || !samePath(by.left, by.right)).map((by) => ({ at: 0, by, reversed: false })),
  );
}

const isProof = (argument: Argument): argument is CellProof => typeof argument === "object" && "steps" in argument;

function cellsOf({ left, right }: Form): Pick<CellProof, "left" | "right"> {
  const { source } = entry(left, 0);
  return { left: composite(source, left), right: composite(source, right) };
}

export class Restatement {
  private readonly proofs = new Map<CellProof | Equation, PathProof>();
  /** By the two sides. */
  private readonly laws = new Map<string, PathProof>();
  private readonly forms = new Map<string, number>();
  private readonly lacking = new Set<string>();

  /** `assume` proves each equation that the proof leaves as a goal. */
  constructor(
    private readonly paths: Paths,
    private readonly assume: (equation: Equation, sides: Sides) => Promise<PathProof>,
  ) {}

  async sides({ left, right }: Pick<CellProof, "left" | "right">): Promise<Sides> {
    return { left: await this.paths.term(left), right: await this.paths.term(right) };
  }

  async proof(proof: CellProof): Promise<PathProof> {
    const { left, right } = proof;
    const restated =
      this.proofs.get(proof) ?? (await this.along(left.source, factorsOf(left), elaborate(proof), factorsOf(right)));
    this.proofs.set(proof, restated);
    return restated;
  }

  private async along(source: Tree, from: Factors, moves: readonly PlacedEquation[], to: Factors): Promise<PathProof> {
    return (
      await this.chain(source, from, await rewrites(from, moves, to, (relation, form) => this.has(relation, form)))
    )[0];
  }

  /** The proof, and the path at which it ends. Neighbouring rewrites under one whiskering are made there together. */
  private async chain(source: Tree, start: Factors, all: readonly Rewrite[]): Promise<[PathProof, Factors]> {
    const { paths } = this;
    const { terms } = paths.coq;
    const steps: PathRewrite[] = [];
    let path = start;
    for (let i = 0; i < all.length;) {
      const rewrite = entry(all, i);
      const [frame] = rewrite.frames;
      const [taken, put] = sidesOf(rewrite);
      const { at, end, count } = frame
        ? run(frame, all.slice(i))
        : { at: rewrite.at, end: rewrite.at + taken.length, count: 1 };
      const [by, result] = frame
        ? await this.under(frame, path[at - 1]?.target ?? source, path.slice(at, end), at, all.slice(i, i + count))
        : [await this.law(rewrite.by), put];
      // A cast is a factor here, and no arrow of a path.
      let arrows = 0;
      for (const factor of path.slice(0, at)) arrows += terms.path(await paths.term(factor)).arrows.length;
      if (!samePath(by.left, by.right)) steps.push({ at: arrows, by, reversed: !frame && rewrite.reversed });
      path = [...path.slice(0, at), ...result, ...path.slice(end)];
      i += count;
    }
    return [chain(terms.path(await paths.term(composite(source, start))), steps), path];
  }

  /** Takes rewrites that are all under the frame, and the part of the path that they change, which starts at `at`. */
  private async under(
    frame: Frame,
    tree: Tree,
    part: Factors,
    at: number,
    all: readonly Rewrite[],
  ): Promise<[PathProof, Factors]> {
    if (tree.kind !== "tensor") throw new Error("a whiskered cell starts at no tensor");
    const source = frame.side === "left" ? tree.right : tree.left;
    const start = part.map((factor) => unframed(factor, 1).core);
    const inner = all.map((rewrite) => ({ ...rewrite, at: rewrite.at - at, frames: rewrite.frames.slice(1) }));
    const [premise, end] = await this.chain(source, start, inner);
    const sides = await this.sides({ left: composite(source, start), right: composite(source, end) });
    const fact = await this.fact({ kind: "whiskered", functor: await this.paths.functor(frame, source), ...sides });
    return [byFact(this.paths.coq.terms, fact, [premise]), allFramed([frame], end)];
  }

  private async law(by: Rewrite["by"]): Promise<PathProof> {
    if ("reason" in by) {
      const proof = this.proofs.get(by) ?? (await this.equation(by));
      this.proofs.set(by, proof);
      return proof;
    }
    const cells = cellsOf(by);
    return this.stated(await this.sides(cells), async (sides) => {
      if ("relation" in by)
        return this.along(cells.left.source, by.left, following(by.left, by.relation.proof?.() ?? []), by.right);
      const { name, trees, args } = by.axiom as Axiom;
      const written = nodesOf((e) => [e.axiom(name, trees, args)]);
      return byFact(this.paths.coq.terms, await this.fact({ kind: "lemma", ...sides, premises: [], ...written }));
    });
  }

  private async equation(equation: Equation): Promise<PathProof> {
    const { terms } = this.paths.coq;
    const [{ reason }, sides] = [equation, await this.sides(equation)];
    if (reason.kind === "conversion") return byConversion(terms, sides);
    if (reason.kind === "goal") return this.assume(equation, sides);
    if (reason.kind === "paths")
      return byFact(
        terms,
        await this.fact({ kind: "lemma", ...sides, premises: [], ...nodesOf((e) => [e.equation(equation)]) }),
      );
    const derived = symmetryLemma(equation);
    if (derived) return this.stated(sides, async () => (await this.cited(equation)) ?? this.proof(derived));
    const [premises, proofs]: [Sides[], PathProof[]] = [[], []];
    for (const premise of reason.args.filter(isProof)) {
      premises.push(await this.sides(premise));
      proofs.push(await this.proof(premise));
    }
    const { law, args } = reason;
    const written = nodesOf((e) => {
      const values = args.filter((arg) => !isProof(arg)).map((arg) => e.value(arg));
      return [e.apply(typeof law === "string" ? `Laws.${law}` : e.term(law), ...values)];
    });
    return byFact(terms, await this.fact({ kind: "lemma", ...sides, premises, ...written }), proofs);
  }

  private async has({ name, forms }: Relation, form: Form): Promise<boolean> {
    const cells = cellsOf(form);
    const { bicategory, to } = homAt("right", cells.left.source);
    // The laws of an action are not those of what acts, and end at another object.
    const key = `${name} ${bicategory.join()} ${to}`;
    const { axiom } = form;
    if (axiom && (axiom.form === undefined || axiom.form === (await this.formOf(key, axiom)))) return true;
    const shape = `${key} ${forms.indexOf(form)}`;
    if (this.lacking.has(shape)) return false;
    const sides = await this.sides(cells);
    const proof = this.laws.get(JSON.stringify(sides)) ?? (await this.cited(cells));
    if (proof) this.laws.set(JSON.stringify(sides), proof);
    else this.lacking.add(shape);
    return proof !== undefined;
  }

  private async formOf(key: string, { name, trees, args }: Axiom): Promise<number> {
    const { coq, snapshot } = this.paths;
    const form =
      this.forms.get(key) ??
      (await coq.demand(FormOfLaw, { snapshot, ...nodesOf((e) => [e.axiom(name, trees, args)]) }));
    this.forms.set(key, form);
    return form;
  }

  private async cited(cells: Pick<CellProof, "left" | "right">): Promise<PathProof | undefined> {
    const { coq, snapshot } = this.paths;
    const fact = await coq.demand(Cite, {
      snapshot,
      ...(await this.sides(cells)),
      ...nodesOf((e) => [e.statement(cells)]),
    });
    return fact === null ? undefined : byFact(coq.terms, fact);
  }

  private async stated(sides: Sides, prove: (sides: Sides) => Promise<PathProof>): Promise<PathProof> {
    const proof = this.laws.get(JSON.stringify(sides)) ?? (await prove(sides));
    this.laws.set(JSON.stringify(sides), proof);
    return proof;
  }

  private fact(claim: Claim): Promise<FactId> {
    return this.paths.coq.demand(MakeFact, { snapshot: this.paths.snapshot, ...claim });
  }
}

/** How many of the first rewrites are under this frame and touch one another, and the part of the path that they change. */
function run(frame: Frame, all: readonly Rewrite[]): { at: number; end: number; count: number } {
  let [at, end, growth, count] = [entry(all, 0).at, entry(all, 0).at, 0, 0];
  for (const rewrite of all) {
    const [taken, put] = sidesOf(rewrite);
    const [outer] = rewrite.frames;
    if (outer?.side !== frame.side || outer.by !== frame.by || rewrite.at > end || rewrite.at + taken.length < at)
      break;
    at = Math.min(at, rewrite.at);
    end = Math.max(end, rewrite.at + taken.length) + put.length - taken.length;
    growth += put.length - taken.length;
    count++;
  }
  return { at, end: end - growth, count };
}

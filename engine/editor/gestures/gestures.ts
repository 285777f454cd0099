/** The script line that each gesture on a commutative diagram stands for. */
import { Parse } from "../../../protocol/coq";
import type { SceneArrow } from "../../../protocol/scene";
import type { Equation, Path } from "../../../protocol/terms";
import type { Gesture, Item } from "../../../protocol/view";
import { siteOf } from "../../commands/chase/lines";
import { equations, establish, knownIn } from "../../commands/equations";
import type { Diagram, Element, Face } from "../../diagram/diagram";
import { Transaction } from "../../diagram/transaction";
import { occurrencesIn, referTo, referToPaths, spellPath } from "../../diagram/references";
import { lemmaDiagram } from "../../diagram/start";
import { idOf } from "../../layout/ids";
import { type Command, name, type Ref, type Sort, term } from "../../script/command";
import { shown } from "../../script/nearest";
import { ScriptError } from "../../script/error";
import { suggest } from "../../solver/suggest";
import { freshName, rewriting, stating } from "../../commands/citations";
import type { PathContext } from "./context";
import { faceCommandFor, typed } from "./faces";
import { elementAt, faceAt, pathAt, referToItem } from "./pointing";
import { regionsOf } from "./regions";
import { subpathsOf, subpathsOfFace } from "./subpaths";

type Of<K extends Gesture["kind"]> = Gesture & { readonly kind: K };

/** Throws a `ScriptError` if the gesture makes no sense here. */
export async function commandFor(context: PathContext, gesture: Exclude<Gesture, { kind: "offer" }>): Promise<Command> {
  const { coq, diagram } = context;
  const refer = (id: string): Promise<Ref> => referTo(coq, diagram, elementAt(diagram, id));
  switch (gesture.kind) {
    case "split":
      return { kind: "split", arrow: await refer(gesture.id) };
    case "hide":
    case "reveal":
      return { kind: gesture.kind, sort: elementAt(diagram, gesture.id).sort, element: await refer(gesture.id) };
    case "merge": {
      const [first, second] = [
        await referToItem(coq, diagram, gesture.first),
        await referToItem(coq, diagram, gesture.second),
      ];
      return { kind: "merge", first, second };
    }
    case "draw": {
      const ends = { from: await refer(gesture.source), to: await refer(gesture.target) };
      return { kind: "draw", ...ends, ...(gesture.term ? { term: term(gesture.term) } : { as: evarName(diagram) }) };
    }
    case "state": {
      const [left, right] = [pathAt(coq, diagram, gesture.left), pathAt(coq, diagram, gesture.right)];
      if (!diagram.chase || !context.focus) return stating(coq, diagram, { left, right }, []);
      const sides = { left: await spellPath(coq, diagram, left), right: await spellPath(coq, diagram, right) };
      return { kind: "assert", ...sides, by: [], as: [], face: siteOf(coq, diagram, context.focus) };
    }
    case "insert":
      return insertion(context, gesture);
    case "rewrite":
      return typedRewrite(context, gesture);
    case "decompose":
      return decomposition(context, faceAt(diagram, gesture.face));
    case "apply":
      return application(context, gesture);
    default:
      return faceCommandFor(context, gesture);
  }
}

/** The letters that books give to an arrow that is sought. Coq then knows it as `?u`. */
function evarName({ names }: Diagram): Ref {
  for (let n = 0; ; n++) {
    const free = ["u", "v", "w"].map((letter) => `${letter}${n || ""}`).find((candidate) => !names.get(candidate));
    if (free !== undefined) return name(free);
  }
}

const SORTS: Readonly<Record<string, Sort>> = { object: "node", arrow: "morphism", fact: "face" };

/** The user need not say what kind of thing the term is. An equation becomes an open face. */
async function insertion({ coq, diagram }: PathContext, gesture: Of<"insert">): Promise<Command> {
  const given = typed(gesture.term, "a term");
  if (gesture.at !== undefined)
    return { kind: "insert_at", node: await referTo(coq, diagram, elementAt(diagram, gesture.at)), term: given };
  const question = { snapshot: diagram.snapshot, text: given.text };
  const asObject = await coq.ask(Parse, { ...question, expect: "object" });
  const answer = asObject.kind === "answer" ? asObject : await coq.ask(Parse, question);
  if (answer.kind === "refusal") throw new ScriptError(answer.reason);
  const { kind } = answer.value.element;
  if (kind === "statement") return { kind: "state", equation: given, by: [], as: freshName(diagram, "Face") };
  const sort = SORTS[kind];
  if (!sort) throw new ScriptError(`${shown(given.text)} is no object, arrow or equation.`);
  return { kind: "insert", sort, term: given };
}

/** What the named equation makes of the first of these paths that it rewrites. */
async function outcome({ coq, diagram, focus }: PathContext, paths: readonly Path[], by: Ref): Promise<Equation> {
  const transaction = new Transaction(coq, diagram);
  const named = await equations(transaction, [by], focus);
  const resources = {
    snapshot: diagram.snapshot,
    known: knownIn(transaction, named),
    using: named.rules,
    hypotheses: [],
  };
  for (const left of paths) {
    for (const { result: right } of await suggest(coq, left, { ...resources, library: "none" })) {
      // The solver also proposes what holds by conversion, which is not what was asked for.
      if (!(await establish(transaction, { left, right }, []))) return { left, right };
    }
  }
  throw new ScriptError(
    `${shown(by.text)} rewrites nothing here. Select the path that it should replace, and its result.`,
  );
}

async function typedRewrite(context: PathContext, gesture: Of<"rewrite">): Promise<Command> {
  const { coq, diagram, focus } = context;
  const by = typed(gesture.by, "an equation");
  const [path, to] = [gesture.path, gesture.to].map((item) => item && pathAt(coq, diagram, item));
  const subpaths = path ? subpathsOf(context, [path]) : focus ? subpathsOfFace(context, focus) : [];
  const { left, right } = path && to ? { left: path, right: to } : await outcome(context, subpaths, by);
  const [place] = focus ? occurrencesIn(coq.terms, focus, left) : [];
  if (focus && place) return rewriting(coq, diagram, { face: focus, ...place }, { left, right }, [by]);
  return stating(coq, diagram, { left, right }, [by]);
}

async function decomposition({ coq, diagram, scene }: PathContext, face: Face): Promise<Command> {
  const element: Element = { sort: "face", id: face.id };
  const drawn = scene.faces.find(({ id }) => id === idOf(diagram, element));
  const regions = drawn ? regionsOf(scene, drawn) : [];
  if (regions.length < 2)
    throw new ScriptError(
      `no arrows cut the face ${face.name} into regions. Draw one across it, or drag its nodes apart.`,
    );
  const spell = (arrows: readonly SceneArrow[]): Promise<Ref[]> => {
    const item: Item = { kind: "path", arrows: arrows.map(({ id }) => id) };
    return referToPaths(coq, diagram, arrows.length > 0 ? [pathAt(coq, diagram, item)] : []);
  };
  const cuts = [];
  for (const { before, left, right, after } of regions)
    cuts.push({
      before: await spell(before),
      left: await spell(left),
      right: await spell(right),
      after: await spell(after),
    });
  return { kind: "decompose", face: await referTo(coq, diagram, element), cuts };
}

/** What `apply` calls an element of a lemma's diagram. */
export function nameIn({ nodes, arrows, faces }: Diagram, { sort, id }: Element): Ref {
  return name((sort === "node" ? nodes.get(id) : sort === "morphism" ? arrows.get(id) : faces.get(id))?.name ?? "");
}

async function application({ coq, diagram }: PathContext, gesture: Of<"apply">): Promise<Command> {
  const lemma = await lemmaDiagram(coq, diagram.snapshot, gesture.lemma);
  if (lemma.kind === "mistake") throw new ScriptError(lemma.message);
  const pairings = [];
  for (const { theirs, ours } of gesture.pairings) {
    const element = elementAt(lemma.diagram, theirs);
    pairings.push({ theirs: nameIn(lemma.diagram, element), ours: await referToItem(coq, diagram, ours) });
  }
  return { kind: "apply", lemma: name(gesture.lemma), pairings, as: freshName(diagram, "Face") };
}

/** How the faces' proofs refer to each other, and the one proof that they make together. */
import type { Certificate } from "../../protocol/certificate";
import { type Answer, type Certificates, type Obligation, Owed } from "../../protocol/coq";
import type { Equation } from "../../protocol/terms";
import { certify } from "../category/certificate";
import { samePath, sidesKey } from "../category/path";
import { backwards, chain, pending, type Proof, symmetric } from "../category/proof";
import { entry } from "../category/terms";
import type { Coq } from "../coq/coq";
import { type Recursive, callEach, run } from "../category/recursion";
import { type Diagram, type Face, type FaceId, faceOf, sessionOf, sidesOf } from "./diagram";
import { sidesOfGoal } from "./parts";

// A face that is made open owns two pending keys: an even one for what it states, and the next for what remains.
export const statedProof = (id: FaceId, stated: Equation): Proof => pending(2 * id, stated);
export const remainingProof = (face: Face): Proof => pending(2 * face.id + 1, sidesOf(face));
const ownerOf = (key: number): FaceId => key >> 1;

/** The proof, or its converse, as a proof of this equation. */
export function fitted(proof: Proof, { left, right }: Equation): Proof | undefined {
  if (samePath(proof.left, left) && samePath(proof.right, right)) return proof;
  return samePath(proof.left, right) && samePath(proof.right, left) ? symmetric(proof) : undefined;
}

function partsOf(proof: Proof): readonly Proof[] {
  if (proof.kind === "fact") return proof.premises;
  if (proof.kind === "congruence") return proof.args;
  if (proof.kind === "derived") return proof.parts;
  return proof.kind === "chain" ? proof.rewrites.map(({ by }) => by) : [];
}

/** The proof and all its parts, outermost first. */
export function subproofs(proof: Proof): Set<Proof> {
  const found = new Set([proof]);
  for (const whole of found) for (const part of partsOf(whole)) found.add(part);
  return found;
}

function withParts(proof: Proof, parts: readonly Proof[]): Proof {
  if (proof.kind === "fact") return { ...proof, premises: parts };
  if (proof.kind === "congruence") return { ...proof, args: parts };
  if (proof.kind === "derived") return { ...proof, parts };
  if (proof.kind !== "chain") return proof;
  return { ...proof, rewrites: proof.rewrites.map((rewrite, i) => ({ ...rewrite, by: entry(parts, i) })) };
}

const keysByProof = new WeakMap<Proof, readonly number[]>();

function* collectKeys(proof: Proof): Recursive<readonly number[]> {
  const keys =
    keysByProof.get(proof) ??
    (proof.kind === "pending" ? [proof.key] : [...new Set((yield* callEach(partsOf(proof), collectKeys)).flat())]);
  keysByProof.set(proof, keys);
  return keys;
}

/** The keys of the pending parts of a proof. */
export const pendingKeys = (proof: Proof): readonly number[] => keysByProof.get(proof) ?? run(collectKeys(proof));

/** The faces, made open, that the proof mentions. */
export function mentions(proof: Proof): FaceId[] {
  return pendingKeys(proof)
    .filter((key) => key >= 0)
    .map(ownerOf);
}

/** Replaces each premise that the solver left pending, under a negative key. `prove` is asked once for each. */
export function withPremises(proof: Proof, prove: (premise: Equation) => Proof): Proof {
  const proved = new Map<number, Proof>();
  function* fill(part: Proof): Recursive<Proof> {
    if (!pendingKeys(part).some((key) => key < 0)) return part;
    if (part.kind !== "pending") return withParts(part, yield* callEach(partsOf(part), fill));
    const premise = proved.get(part.key) ?? prove({ left: part.left, right: part.right });
    proved.set(part.key, premise);
    return premise;
  }
  return run(fill(proof));
}

/** Tells which proofs may go into that of this face: those that do not rest on it, or on another part of the goal. */
export function independentOf(diagram: Diagram, face: FaceId): (proof: Proof) => boolean {
  const { users } = diagram;
  let resting: Set<FaceId> | undefined;
  const rests = (id: FaceId): boolean => {
    if (!resting) {
      resting = new Set([face]);
      for (const below of resting) for (const user of users.get(below) ?? []) resting.add(user);
    }
    return resting.has(id);
  };
  return (proof) => !mentions(proof).some(rests) && !isOfAnotherPart(diagram, face, proof);
}

/**
 * Whether the proof is a hypothesis that only another part has, or mentions a face that is made for another part. Such a
 * face may be used once it is proved, if its part has introduced nothing that this part lacks.
 */
export function isOfAnotherPart(diagram: Diagram, face: FaceId, proof: Proof): boolean {
  if (diagram.chase && mentions(proof).some((id) => faceOf(diagram, id).isOnlyShown)) return true;
  const { part } = faceOf(diagram, face);
  if (part === undefined) return false;
  if (proof.kind === "fact" && entry(diagram.parts, part).foreignFacts.has(proof.fact)) return true;
  const { foreign } = entry(diagram.parts, part);
  return mentions(proof).some((id) => {
    const used = faceOf(diagram, id);
    if ((used.part ?? part) === part) return false;
    const isWithinReach = foreign.every((name) => diagram.parts[used.part ?? part]?.foreign.includes(name));
    return !isWithinReach || awaited(diagram, used).length > 0;
  });
}

/** The faces, made open, that these proofs rest on. Each comes after those that it rests on itself. */
function beneath(diagram: Pick<Diagram, "faces">, proofs: readonly Proof[]): Face[] {
  const ordered: Face[] = [];
  const seen = new Set<FaceId>();
  const ahead: (FaceId | Face)[] = proofs.flatMap(mentions);
  for (let next = ahead.pop(); next !== undefined; next = ahead.pop()) {
    if (typeof next !== "number") ordered.push(next);
    else if (!seen.has(next)) {
      seen.add(next);
      const face = faceOf(diagram, next);
      const { work } = face;
      const used = work ? [...work.left, ...work.right].map(({ by }) => by).concat(work.closing ?? []) : [];
      ahead.push(face, ...new Set(used.flatMap(mentions)));
    }
  }
  return ordered;
}

/** The open faces that stand between this face and a complete proof of it, oldest first. */
export function awaited(diagram: Pick<Diagram, "faces">, face: Face): Face[] {
  return beneath(diagram, [face.proof])
    .filter(({ status }) => status === "open")
    .sort((a, b) => a.id - b.id);
}

/** What each pending key stands for. The remainder of an open face stands for nothing yet. */
function resolver(diagram: Diagram): (key: number) => Proof | undefined {
  const resolved = new Map<number, Proof>();
  return (key) => {
    const { work } = faceOf(diagram, ownerOf(key));
    if (key % 2 === 1 || !work) return undefined;
    const middle = { at: 0, by: work.closing ?? pending(key + 1, work.remaining), reversed: false };
    const proof = resolved.get(key) ?? chain(work.stated.left, [...work.left, middle, ...backwards([...work.right])]);
    resolved.set(key, proof);
    return proof;
  };
}

/** The proof of one goal. The faces that are `kept` go to Coq with it. */
function certificateOf(coq: Coq, diagram: Diagram, goal: Face, kept: readonly Face[]): Certificate {
  const also = kept.map((face) => face.proof);
  // Spelling out the lowest faces first keeps the recursion shallow, however long a chain of faces is.
  const lowestFirst = beneath(diagram, [goal.proof, ...also]).flatMap(({ id, work }) =>
    work ? statedProof(id, work.stated) : [],
  );
  return certify(coq.terms, sidesOfGoal(coq, goal), goal.proof, resolver(diagram), [...lowestFirst, ...also]);
}

/** Each part of the goal, with the faces that go to Coq with its proof. */
export function keptByPart(diagram: Diagram): { readonly goal: Face; readonly kept: readonly Face[] }[] {
  // A lemma's premise may be part of an arrow, as it is of a mediating one, and only the lemma's use says so.
  const kept = [...diagram.faces].filter(
    ({ status, origin, proof }) => status === "open" || (origin === "lemma" && mentions(proof).length > 0),
  );
  const goals = diagram.parts.map((_, part) => faceOf(diagram, diagram.goal + part));
  if (goals.length === 0) return [{ goal: faceOf(diagram, diagram.goal), kept }];
  // A face that was made for no part goes with the first that rests on it, or else with the first of all.
  const below = goals.map(({ proof }) => new Set(beneath(diagram, [proof]).map(({ id }) => id)));
  const partOf = ({ part, proof }: Face): number =>
    part ??
    Math.max(
      0,
      goals.findIndex(({ isOnlyShown }) => !isOnlyShown),
      below.findIndex((ids) => mentions(proof).some((id) => ids.has(id))),
    );
  return goals.map((goal) => ({ goal, kept: kept.filter((face) => partOf(face) === goal.part) }));
}

/** A part that the script has not touched has none. */
export function certificatesByPart(coq: Coq, diagram: Diagram): (Certificate | null)[] {
  return keptByPart(diagram).map(({ goal, kept }) => {
    const isUntouched = goal.status === "open" && kept.length === 1 && sidesKey(sidesOf(goal)) === sidesKey(goal);
    return goal.isOnlyShown || (isUntouched && diagram.snapshot === 0) ? null : certificateOf(coq, diagram, goal, kept);
  });
}

export function certificatesOf(coq: Coq, diagram: Diagram): Certificates {
  const [only] = diagram.parts.length > 0 || diagram.chase ? [] : keptByPart(diagram);
  return only
    ? { certificate: certificateOf(coq, diagram, only.goal, only.kept) }
    : { parts: certificatesByPart(coq, diagram) };
}

/** Hands the goal's proof to Coq. Each open face becomes a goal, even if the proof does not need it. */
export function conclude(first: Coq, diagram: Diagram): Promise<Answer<null>> {
  const coq = sessionOf(first, diagram);
  return coq.handAll(diagram.snapshot, certificatesOf(coq, diagram));
}

/**
 * What `conclude` would leave as goals besides the open faces: evars that nothing has filled, and side
 * conditions that nothing proves. A refusal means that Coq would refuse the proof, or that the plugin is too old to tell.
 */
export function owed(first: Coq, diagram: Diagram): Promise<Answer<readonly Obligation[]>> {
  const coq = sessionOf(first, diagram);
  return coq.ask(Owed, { snapshot: diagram.snapshot, ...certificatesOf(coq, diagram) });
}

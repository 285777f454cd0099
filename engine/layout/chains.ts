/** The proofs in a diagram as flat chains of rewrites, which is what a pasting diagram draws. */
import type { Equation, Path } from "../../protocol/terms";
import { samePath } from "../category/path";
import { backwards, pending, type Proof, type Rewrite } from "../category/proof";
import type { Terms } from "../category/terms";
import { type Diagram, type Face, type FaceId, faceOf, facesStating } from "../diagram/diagram";

/** Premises get a chain of their own until there are this many. */
const MOST_CHAINS = 6;

export interface ChainStep extends Rewrite {
  /** The face that states its equation. For the step that is still missing, the face that the chain proves. */
  readonly face?: Face;
}

export interface Chain extends Equation {
  /** Absent for a premise that is not in the diagram. */
  readonly face?: Face;
  readonly steps: readonly ChainStep[];
}

/** The chain of the goal, then those of the other open faces, then those of the premises that the steps rest on. */
export function chainsOf(terms: Terms, diagram: Diagram, goal: FaceId): Chain[] {
  const facesByProof = new Map(diagram.faces.map((face) => [face.proof, face]));
  const stepsOf = (rewrites: readonly Rewrite[], owner?: Face): ChainStep[] =>
    rewrites.flatMap((rewrite): ChainStep[] => {
      const { at, by, reversed } = rewrite;
      const face = facesByProof.get(by);
      if (by.kind !== "chain" || face)
        return [{ ...rewrite, face: face ?? facesStating(diagram, by).find((other) => other !== owner) }];
      const inner = reversed ? backwards(by.rewrites) : by.rewrites;
      return stepsOf(
        inner.map((step) => ({ ...step, at: at + step.at })),
        owner,
      );
    });
  const ofFace = (face: Face): Chain => {
    const { work } = face;
    if (!work) return { ...sides(face), face, steps: [{ ...whole(face.proof), face }] };
    const missing = { ...whole(pending(0, work.remaining)), face };
    const middle = work.closing ? stepsOf([whole(work.closing)], face) : [missing];
    const steps = [...stepsOf([...work.left], face), ...middle, ...stepsOf(backwards([...work.right]), face)];
    return { ...sides(work.stated), face, steps };
  };

  const roots = new Set([goal, ...diagram.open.filter((id) => faceOf(diagram, id).visibility !== "hidden")]);
  const chains = [...roots].map((id) => ofFace(faceOf(diagram, id)));
  const addPremises = (proof: Proof): void => {
    for (const premise of proof.kind === "fact" ? proof.premises : []) {
      const isNew = !chains.some(({ left, right }) => samePath(left, premise.left) && samePath(right, premise.right));
      if (!isNew || samePath(premise.left, premise.right) || chains.length >= MOST_CHAINS) continue;
      const face = facesByProof.get(premise);
      const chain = face ? ofFace(face) : { ...sides(premise), steps: stepsOf([whole(premise)]) };
      // A functor's image of one tile is shown well enough by itself.
      if (chain.steps.length > 1 || !isImage(terms, proof, premise)) chains.push(chain);
      else for (const { by } of chain.steps) addPremises(by);
    }
  };
  // The list grows as it is read, so a premise's own premises follow.
  for (const { steps } of chains) for (const { by } of steps) addPremises(by);
  return chains;
}

function isImage(terms: Terms, image: Equation, source: Equation): boolean {
  const [images, sources] = [image, source].map(({ left, right }) => [...left.arrows, ...right.arrows]);
  return images?.length === sources?.length && (images ?? []).every((arrow) => terms.term(arrow).kind === "image");
}

const whole = (by: Proof): Rewrite => ({ at: 0, by, reversed: false });

const sides = ({ left, right }: Equation): Equation => ({ left, right });

/** Every path that the chain's picture shows. */
export const pathsOf = ({ left, right, steps }: Chain): Path[] => [
  left,
  right,
  ...steps.flatMap(({ by }) => [by.left, by.right]),
];

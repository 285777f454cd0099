/**
 * Steps between paths, up to the cancellation of structural cells against their inverses. Those pairs are only put in
 * once the form of each law is known, so that no step undoes one before it.
 */
import { entry } from "../../category/terms";
import { backwards, type Cell } from "../diagram/cell";
import type { Equation } from "../proof/derivation";
import { allFramed, type Factors, type Frames, framed, inverse, isBox, reduced, sameFactor } from "./factors";
import type { Form, Relation, Replacement } from "./relations";

/** An equation under whiskerings, between two other paths. */
export interface Placed<T> {
  readonly before: Factors;
  readonly frames: Frames;
  readonly by: T;
  readonly reversed: boolean;
  readonly after: Factors;
}

export type PlacedEquation = Placed<Equation | Form | { readonly relation: Relation; readonly edge: Cell }>;

/** The ways to use this form in place of the move by its relation. */
export function placements(move: Placed<{ readonly edge: Cell }>, form: Form): Placed<Form>[] {
  const { edge } = move.by;
  const place = (before: Factors, isFromRight: boolean, after: Factors): Placed<Form> => ({
    before: reduced(move.before, allFramed(move.frames, before)),
    frames: move.frames,
    by: form,
    reversed: isFromRight !== move.reversed,
    after: reduced(allFramed(move.frames, after), move.after),
  });
  return [false, true].flatMap((isRight) => {
    const [side, other] = isRight ? [form.right, form.left] : [form.left, form.right];
    const at = side.findIndex((factor) => sameFactor(factor, edge));
    if (at >= 0) return [place(inverse(side.slice(0, at)), isRight, inverse(side.slice(at + 1)))];
    const turned = isBox(edge) ? -1 : side.findIndex((factor) => sameFactor(factor, backwards(edge)));
    if (turned < 0) return [];
    const [start, end] = [side.slice(0, turned), side.slice(turned + 1)];
    return [
      place([...end, ...inverse(other)], !isRight, [...inverse(side), ...start]),
      place([...end, ...inverse(side)], !isRight, [...inverse(other), ...start]),
    ];
  });
}

/** The path after the form has been used. */
export function outcome({ before, frames, by, reversed, after }: Placed<Form>): Cell[] {
  return reduced(before, allFramed(frames, reversed ? by.left : by.right), after);
}

/** Replaces the factor at this position, which is the edge under the frames. Gives the move and the new path. */
export function replacing(
  path: Factors,
  at: number,
  { frames, relation, edge }: Replacement,
): [PlacedEquation, Cell[]] {
  const move = {
    before: path.slice(0, at),
    frames,
    by: { relation, edge },
    reversed: false,
    after: path.slice(at + 1),
  };
  return [move, outcome(entry(placements(move, entry(relation.forms, 0)), 0))];
}

/** Each replacement in turn, at the first place where its edge stands. */
export function following(start: Factors, replacements: readonly Replacement[]): PlacedEquation[] {
  let path = start;
  return replacements.map((replacement) => {
    const factor = framed(replacement.frames, replacement.edge);
    const [move, next] = replacing(
      path,
      path.findIndex((other) => sameFactor(other, factor)),
      replacement,
    );
    path = next;
    return move;
  });
}

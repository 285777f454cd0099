/** What a search found, as single moves that lead from the two sides of the goal to one diagram. */
import { allBoxes, type StringDiagram, type Side } from "../diagram/diagram";
import { converse, type Equality, transitivity } from "../rewriting/equality";
import type { Search, State } from "../search/search";
import type { CellTheory } from "../search/theory";
import { addressed, type Move, movesOf, type Rewriter } from "./moves";

/** The moves that the search makes without choosing: it opens definitions, and cancels inverses. */
function simplifications(cells: Rewriter, theory: CellTheory, side: Side, start: StringDiagram): Move[] {
  const next = (diagram: StringDiagram): Move | undefined => {
    const boxes = allBoxes(diagram);
    const rules = [
      ...boxes.flatMap((box) => theory.definitions.opened.get(box) ?? []),
      ...boxes
        .flatMap((box) => theory.simplifier.cancellations.get(theory.decider.boxKey(box)) ?? [])
        .map(({ equality }) => equality),
    ];
    for (const rule of rules) for (const move of movesOf(cells, side, diagram, rule)) return move;
    return undefined;
  };
  const moves: Move[] = [];
  for (let move = next(start); move; move = next(move.after)) moves.push(move);
  return moves;
}

/** From a diagram that the state's step starts at, up to a functor's laws, to the state's own. */
function movesTo(
  cells: Rewriter,
  theory: CellTheory,
  side: Side,
  before: StringDiagram,
  { rule, step }: State,
): Move[] {
  const { decider, simplifier } = cells;
  const ways = rule
    ? movesOf(cells, side, before, rule).map((move) => () => [
        move,
        ...simplifications(cells, theory, side, move.after),
      ])
    : [() => simplifications(cells, theory, side, before)];
  for (const way of ways) {
    const moves = way();
    if (decider.key(moves.at(-1)?.after ?? before) === decider.key(step.right)) return moves;
  }
  const whole: Equality = transitivity(decider, converse(simplifier.simplify(step.left)), step);
  const all = (diagram: StringDiagram): Move["added"] => addressed(diagram).map(({ address }) => address);
  return [{ side, rule: whole, before, after: step.right, removed: all(before), added: all(step.right) }];
}

/** Those of the left side, and then those of the right. Each goes away from its side of the goal. */
export function stripOf(cells: Rewriter, theory: CellTheory, { goal, meeting }: Search): Move[] {
  return (meeting ?? []).flatMap((last) => {
    const side = last.side === 0 ? "left" : "right";
    const states: State[] = [];
    for (let state: State | undefined = last; state; state = state.parent) states.unshift(state);
    const moves: Move[] = [];
    for (const state of states)
      moves.push(...movesTo(cells, theory, side, moves.at(-1)?.after ?? cells.drawn(goal[side]).right, state));
    return moves;
  });
}

/** Random diagrams on a few objects, with loops and cycles, whose answer is known by other means. */
import assert from "node:assert/strict";
import { it } from "node:test";
import fc from "fast-check";
import { slowFuzzing } from "../support/fuzz";
import { attempt } from "./goals";

const OBJECTS = 3;
const POINTS = 3;
const object = fc.nat(OBJECTS - 1);
/** Each arrow is also a function between sets of a few points, which makes a model. */
const arrow = fc.record({
  source: object,
  target: object,
  values: fc.array(fc.nat(POINTS - 1), { minLength: POINTS, maxLength: POINTS }),
});
const choices = fc.array(fc.nat(1000), { minLength: 40, maxLength: 40 });
const diagram = fc.record({ arrows: fc.array(arrow, { minLength: 5, maxLength: 8 }), choices });
type Diagram = typeof diagram extends fc.Arbitrary<infer T> ? T : never;
type Path = { source: number; target: number; arrows: number[]; values: number[] };

function paths({ arrows }: Diagram, longest: number) {
  const points = Array.from({ length: POINTS }, (_, i) => i);
  const all: Path[] = Array.from({ length: OBJECTS }, (_, a) => ({ source: a, target: a, arrows: [], values: points }));
  for (const path of all) {
    arrows.forEach(({ source, target, values }, i) => {
      if (source === path.target && path.arrows.length < longest)
        all.push({ ...path, target, arrows: [...path.arrows, i], values: path.values.map((x) => values[x]) });
    });
  }
  return all;
}

const agree = (p: Path, q: Path) => p.values.join() === q.values.join();

/** Some pairs of distinct parallel paths that pass the test. */
function pairs(diagram: Diagram, longest: number, count: number, test: (p: Path, q: Path) => boolean) {
  const all = paths(diagram, longest).slice(0, 300);
  const found = all.flatMap((p, i) =>
    all
      .slice(0, i)
      .filter((q) => p.source === q.source && p.target === q.target && test(p, q))
      .map((q) => [p, q]),
  );
  return found.length === 0 ? [] : diagram.choices.slice(0, count).map((choice) => found[choice % found.length]);
}

function statement(diagram: Diagram, faces: Path[][], source: number, left: number[], right: number[]) {
  const bracket = (at: number, arrows: number[]): string => {
    if (arrows.length <= 1) return arrows.length === 0 ? `identity x${at}` : `f${arrows[0]}`;
    const cut = 1 + (diagram.choices[arrows.length % diagram.choices.length] % (arrows.length - 1));
    return `(${bracket(at, arrows.slice(0, cut))} · ${bracket(at, arrows.slice(cut))})`;
  };
  const binders = diagram.arrows.map(({ source, target }, i) => `(f${i} : x${source} --> x${target})`);
  const hypotheses = faces.map(([p, q]) => `${bracket(p.source, p.arrows)} = ${bracket(p.source, q.arrows)} → `);
  const equation = `${bracket(source, left)} = ${bracket(source, right)}`;
  return {
    statement: `∏ (C : category) (x0 x1 x2 : C) ${binders.join(" ")}, ${hypotheses.join("")}${equation}`,
    tactic: "diagram solve",
  };
}

/** Rewrites a path a few times with faces that never mention an identity. */
function commuting(diagram: Diagram) {
  const faces = pairs(diagram, 3, 5, (p, q) => p.arrows.length > 0 && q.arrows.length > 0);
  const rules = faces.flatMap(([p, q]) => [
    [p.arrows, q.arrows],
    [q.arrows, p.arrows],
  ]);
  const start = paths(diagram, 4).findLast(({ arrows }) => rules.some(([from]) => arrows.join().includes(from.join())));
  if (!start) return [];
  let path = start.arrows;
  for (const choice of diagram.choices.slice(10, 14)) {
    const next = rules.flatMap(([from, to]) =>
      path.flatMap((_, at) =>
        from.every((f, i) => f === path[at + i]) ? [path.toSpliced(at, from.length, ...to)] : [],
      ),
    );
    path = next[choice % next.length] ?? path;
  }
  return [statement(diagram, faces, start.source, start.arrows, path)];
}

/** The faces hold in the model, and the goal does not. */
function refuted(diagram: Diagram) {
  const faces = pairs(diagram, 3, 5, agree);
  return pairs(diagram, 4, 1, (p, q) => !agree(p, q)).map(([p, q]) =>
    statement(diagram, faces, p.source, p.arrows, q.arrows),
  );
}

function property(
  make: typeof commuting,
  count: number,
  check: (result: { closed: boolean; message: string }) => boolean,
) {
  const batch = fc.asyncProperty(fc.array(diagram, { minLength: count, maxLength: count }), async (diagrams) => {
    const goals = diagrams.flatMap(make);
    fc.pre(goals.length > count / 2);
    (await attempt("", goals)).forEach((result, n) =>
      assert(check(result), `${goals[n].statement}\n${result.message}`),
    );
  });
  return fc.assert(batch, { ...slowFuzzing(1), endOnFailure: true });
}

it("proves diagrams that commute by construction", () => property(commuting, 100, ({ closed }) => closed));

it("finds no proof where finite functions give a counter-model", () =>
  property(refuted, 25, ({ message }) => message.includes("No proof was found")));

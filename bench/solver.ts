/** Times `diagram solve` on large diagrams, each beside one a tenth of its size, on matrices, and on goals that are false. */
import { accepts, PRELUDE } from "../test/support/coq";
import { median, printTable } from "./support/measure";
import { cube, grid, type Shape, triangles } from "./support/shapes";

type Goal = Pick<Shape, "context" | "equation">;

const ROUNDS = 5;
const ALL = "Require Import UniMath.CategoryTheory.All.\nLocal Open Scope cat.\n";

/** The milliseconds of each timed sentence of the proof, as medians. The first round starts the engine, and is dropped. */
async function measure(imports: string, { context, equation }: Goal, steps: string): Promise<number[]> {
  const proof = `Goal ${equation}. ${steps}\n`;
  const { stdout } = await accepts(
    `${PRELUDE}${imports}Section Shape.\n${context}\n${proof.repeat(ROUNDS + 1)}End Shape.`,
  );
  const times = [...stdout.matchAll(/Finished transaction in ([\d.]+) secs/g)].map((match) => 1000 * Number(match[1]));
  const count = times.length / (ROUNDS + 1);
  return times.slice(0, count).map((_, step) => median(times.slice(count).filter((_, i) => i % count === step)));
}

const proving = (shape: Shape): Promise<number[]> => measure("", shape, "Time diagram solve. Time Qed.");

async function scaling(): Promise<void> {
  const pairs = [
    ["12 × 12 grid", grid(12), "4 × 4", grid(4)],
    ["6-cube", cube(6), "4-cube", cube(4)],
    ["200 triangles", triangles(200), "20", triangles(20)],
  ] as const;
  const rows = [];
  for (const [name, large, smallName, small] of pairs) {
    const [tactic = NaN, kernel = NaN] = await proving(large);
    const both = (await proving(small)).reduce((a, b) => a + b);
    rows.push([name, tactic, kernel, smallName, both, large.faces / small.faces, (tactic + kernel) / both]);
  }
  printTable(["diagram", "tactic (ms)", "Qed (ms)", "small one", "both (ms)", "faces ratio", "time ratio"], rows);
}

/** Each has every lemma of UniMath's category theory to try, and most give the search no end of things to do. */
async function failing(): Promise<void> {
  const { context, equation } = grid(12);
  const goals: Record<string, Goal> = {
    "12 × 12 grid with a hole": { context: context.replace(/^Context \(face77 .*$/m, ""), equation },
    "a braid, which does not commute": {
      context: "Context (C : category) (a : C) (s t : a --> a) (braid : s · t · s = t · s · t).",
      equation: "s · t = t · s",
    },
    "a monad that is not idempotent": {
      context: "Context (C : category) (T : Monad C) (a : C).",
      equation: "Monads.η T (T a) = # T (Monads.η T a)",
    },
    "two different pairings": {
      context: "Context (C : category) (a b : C) (P : limits.binproducts.BinProduct C b b) (f g : a --> b).",
      equation: "limits.binproducts.BinProductArrow C P f g = limits.binproducts.BinProductArrow C P g f",
    },
  };
  const rows = [];
  for (const [name, goal] of Object.entries(goals)) {
    const [quarter = NaN, whole = NaN] = await measure(
      ALL,
      goal,
      "Set Diagram Effort 25. Time Fail diagram solve. Set Diagram Effort 100. Time Fail diagram solve. Abort.",
    );
    rows.push([name, whole, quarter, whole / quarter]);
  }
  printTable(["false goal", "fails in (ms, target 2000)", "at a quarter of the effort (ms)", "ratio"], rows);
}

/** The product of two n × n matrices of arrows, on an n-fold direct sum. Each side has n⁴ or n³ summands. */
function matrices(n: number): Goal {
  const range = [...Array(n).keys()];
  const pairs = range.flatMap((i) => range.map((j) => [i, j] as const));
  const sum = (terms: string[]): string => terms.reduce((a, b) => `to_binop _ _ (${a}) (${b})`);
  const matrix = (at: (i: number, j: number) => string): string =>
    sum(pairs.map(([i, j]) => `p${i} · (${at(i, j)}) · i${j}`));
  const context = [
    "Context (A : PreAdditive) (a s : A).",
    ...range.map((i) => `Context (i${i} : a --> s) (p${i} : s --> a).`),
    ...pairs.map(
      ([i, j]) =>
        `Context (m${i}${j} n${i}${j} : a --> a) (H${i}${j} : i${i} · p${j} = ${i === j ? "identity a" : "to_unel a a"}).`,
    ),
  ].join("\n");
  const factors = ["m", "n"].map((name) => `(${matrix((i, j) => `${name}${i}${j}`)})`);
  return {
    context,
    equation: `${factors.join(" · ")} = ${matrix((i, k) => sum(range.map((j) => `m${i}${j} · n${j}${k}`)))}`,
  };
}

async function additive(): Promise<void> {
  const modules = ["CategoriesWithBinOps", "PrecategoriesWithAbgrops", "PreAdditive"];
  const imports = modules.map((name) => `Require Import UniMath.CategoryTheory.${name}.\n`).join("");
  const rows = [];
  let smallest: number | undefined;
  for (const n of [2, 4]) {
    const [tactic = NaN, kernel = NaN] = await measure(imports, matrices(n), "Time diagram solve. Time Qed.");
    smallest ??= tactic + kernel;
    rows.push([`${n} × ${n}`, n ** 4, tactic, kernel, (tactic + kernel) / smallest]);
  }
  printTable(["matrices", "summands", "tactic (ms)", "Qed (ms)", "time ratio"], rows);
}

async function main(): Promise<void> {
  await scaling();
  console.log();
  await additive();
  console.log();
  await failing();
}

void main();

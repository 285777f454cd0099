/** Random equations between displayed 2-cells and between squares. Each false one has a square that its other side lacks. */
import { describe, it } from "node:test";
import fc from "fast-check";
import { findModule } from "../../engine/install/toolchain";
import { bracketed } from "../../engine/strict/diagram/brackets";
import { word } from "../../engine/strict/diagram/cell";
import { flatten } from "../../engine/strict/diagram/diagram";
import { boxBetween, type Random, seeded, signature, spellings } from "../strict/diagrams";
import { accepts, toolchain } from "../support/coq";
import { slowFuzzing } from "../support/fuzz";
import { DISPLAYED_CELLS, GLOBULAR_SQUARES, type Spelling, statement } from "./cells";
import { range, verityGrid, verityHeader } from "./verity";

const holds = (goal: string): string => `Goal ${goal}.\nProof. intros. diagram solve only. Qed.`;
const fails = (goal: string): string =>
  `Goal ${goal}.\nProof. intros. Set Diagram Effort 2. Fail diagram solve only. Unset Diagram Effort. Abort.`;

const always = (header: string, goals: (random: Random) => string[]): Promise<void> =>
  fc.assert(
    fc.asyncProperty(fc.nat(), async (seed) => {
      await accepts(`${header}\n${goals(seeded(seed)).join("\n")}\nEnd Random.\n`);
    }),
    { ...slowFuzzing(1), endOnFailure: true },
  );

const diagrams = (spelling: Spelling) => (): Promise<void> =>
  always(spelling.header, (random) =>
    [0, 1, 2].flatMap((n) => {
      const known = signature(false);
      const [left, right] = spellings(random, known, 1 + random(3), 1 + random(3));
      const equal = holds(statement(spelling, known.objects, known.boxes, left, right));
      if (n > 0) return [equal];
      const { source, target } = left;
      const box = boxBetween(() => 1, known, flatten(left).source, word(target));
      const other = bracketed(source, [{ offset: 0, box }], target);
      return [equal, fails(statement(spelling, known.objects, known.boxes, left, other))];
    }),
  );

/** That two ways to paste a grid of squares agree. On the right side, the square `s0_0` is `corner`. */
function grid(random: Random, rows: number, columns: number, corner: string): string {
  const binders = [
    ...range(0, rows).flatMap((i) => range(0, columns + 1).map((j) => `(v${i}_${j} : a -->v a)`)),
    ...range(0, rows + 1).flatMap((i) => range(0, columns).map((j) => `(h${i}_${j} : a -->h a)`)),
    ...range(0, rows).flatMap((i) =>
      range(0, columns).map((j) => `(s${i}_${j} : square v${i}_${j} v${i}_${j + 1} h${i}_${j} h${i + 1}_${j})`),
    ),
    "(other : square v0_0 v0_1 h0_0 h1_0)",
  ];
  // Each block is transported to sides that are bracketed to the left, so that any two blocks meet.
  const paste = (top: number, bottom: number, left: number, right: number): string => {
    const [height, width] = [bottom - top, right - left];
    if (height * width === 1) return `s${top}_${left}`;
    if (height === 1 || (width > 1 && random(2) === 0))
      return `(${paste(top, bottom, left, right - 1)} ⋆h ${paste(top, bottom, right - 1, right)})`;
    const [cut, n] = [top + 1 + random(height - 1), binders.length];
    const side = (j: number): string =>
      range(top, bottom)
        .map((i) => `v${i}_${j}`)
        .reduce((u, v) => `(${u} ·v ${v})`);
    binders.push(`(p${n} : _ = ${side(left)})`, `(q${n} : _ = ${side(right)})`);
    return `(transportf_square p${n} q${n} (${paste(top, cut, left, right)} ⋆v ${paste(cut, bottom, left, right)}))`;
  };
  const sides = [paste(0, rows, 0, columns), paste(0, rows, 0, columns).replace("s0_0", corner)];
  return `∏ ${binders.join(" ")}, ${sides.join(" = ")}`;
}

it("decides random diagrams of displayed 2-cells", diagrams(DISPLAYED_CELLS));

describe("a double category", async () => {
  if (!findModule(await toolchain(), "UniMath.Bicategories.DoubleCategories.Core.DoubleCats"))
    return describe("is tried by test:versions", { skip: "this UniMath has no double categories" }, () => {});
  it("decides random diagrams of globular squares", diagrams(GLOBULAR_SQUARES));
  it("proves that a grid of squares has one composite", () =>
    always(GLOBULAR_SQUARES.header, (random) => [
      ...[2, 3, 3].map((rows) => holds(grid(random, rows, 2 + random(2), "s0_0"))),
      fails(grid(random, 2, 2, "other")),
    ]));
  it("proves the same in a Verity double bicategory", () =>
    always(verityHeader(), (random) => [
      ...[1, 2, 3, 4].map((rows) => holds(verityGrid(random, rows, 2 + random(2), "s0_0"))),
      fails(verityGrid(random, 2, 2, "other")),
    ]));
});

/** Random pastings of a grid of squares in a Verity double bicategory. */
import type { Random } from "../strict/diagrams";

const MODULES = "UniMath.Bicategories.DoubleCategories.DoubleBicat";

export const verityHeader = (modules = ["VerityDoubleBicat", "DerivedLaws"]): string => `
Require Import UniMath.MoreFoundations.All UniMath.CategoryTheory.Core.Prelude UniMath.Bicategories.Core.Bicat.
Import Bicat.Notations.
Require Import ${modules.map((name) => `${MODULES}.${name}`).join(" ")}.
From CommutativeDiagrams Require Import Loader.
Local Open Scope cat. Local Open Scope double_bicat.
Section Random.
Context {B : verity_double_bicat} (a : B).`;

export const range = (from: number, to: number): number[] => Array.from({ length: to - from }, (_, i) => from + i);

const composite = (arrows: string[]): string => arrows.reduce((f, g) => `(${f} · ${g})`);

type Halves = readonly [string[], string[]];

/** A cell from `composite(first) · composite(rest)` to the composite of them all. */
const joining = ([first, rest]: Halves): string =>
  rest.length === 1
    ? `id2 (${composite(first)} · ${rest[0]})`
    : `lassociator _ _ _ • ((${joining([first, rest.slice(0, -1)])}) ▹ ${rest.at(-1)})`;

const parting = ([first, rest]: Halves): string =>
  rest.length === 1
    ? `id2 (${composite(first)} · ${rest[0]})`
    : `((${parting([first, rest.slice(0, -1)])}) ▹ ${rest.at(-1)}) • rassociator _ _ _`;

const halves = (from: number, cut: number, to: number, name: (at: number) => string): Halves => [
  range(from, cut).map(name),
  range(cut, to).map(name),
];

const PADDINGS: ((square: string) => string)[] = [
  (s) => `(linvunitor _ ◃s (lunitor _ ▹s (id_v_square_bicat _ ⋆v ${s})))`,
  (s) => `(rinvunitor _ ▵s (runitor _ ▿s (${s} ⋆h id_h_square_bicat _)))`,
];

/** That two ways to paste a grid agree. On the right side, the square `s0_0` is `corner`. */
export function verityGrid(random: Random, rows: number, columns: number, corner: string): string {
  const binders = [
    ...range(0, rows).flatMap((i) => range(0, columns + 1).map((j) => `(v${i}_${j} : a -|-> a)`)),
    ...range(0, rows + 1).flatMap((i) => range(0, columns).map((j) => `(h${i}_${j} : a --> a)`)),
    ...range(0, rows).flatMap((i) =>
      range(0, columns).map(
        (j) => `(s${i}_${j} : square_double_bicat h${i}_${j} h${i + 1}_${j} v${i}_${j} v${i}_${j + 1})`,
      ),
    ),
    "(other : square_double_bicat h0_0 h1_0 v0_0 v0_1)",
  ];
  // Each block is whiskered to sides that are bracketed to the left, so that any two blocks meet.
  const paste = (top: number, bottom: number, left: number, right: number): string => {
    const [height, width] = [bottom - top, right - left];
    if (height * width === 1) return PADDINGS[random(8)]?.(`s${top}_${left}`) ?? `s${top}_${left}`;
    if (height === 1 || (width > 1 && random(2) === 0)) {
      const cut = left + 1 + random(width - 1);
      const edge = (i: number): Halves => halves(left, cut, right, (j) => `h${i}_${j}`);
      const row = `${paste(top, bottom, left, cut)} ⋆h ${paste(top, bottom, cut, right)}`;
      return `((${parting(edge(top))}) ▵s ((${joining(edge(bottom))}) ▿s (${row})))`;
    }
    const cut = top + 1 + random(height - 1);
    const side = (j: number): Halves => halves(top, cut, bottom, (i) => `v${i}_${j}`);
    const column = `${paste(top, cut, left, right)} ⋆v ${paste(cut, bottom, left, right)}`;
    return `((${parting(side(left))}) ◃s ((${joining(side(right))}) ▹s (${column})))`;
  };
  return `∏ ${binders.join(" ")}, ${paste(0, rows, 0, columns)} = ${paste(0, rows, 0, columns).replace("s0_0", corner)}`;
}

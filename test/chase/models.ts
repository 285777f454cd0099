/** False chases. Each has the facts that hold of a random ladder of finite sets or of spaces over 𝔽₂, and a goal that fails there. */
import { randomFrom } from "../../engine/layout/random";

/** The value at each element. The elements of a space are bit vectors. */
interface Arrow {
  readonly name: string;
  readonly source: string;
  readonly target: string;
  readonly values: readonly number[];
  readonly codomain: number;
}

interface Fact {
  readonly text: string;
  readonly holds: boolean;
}

const range = (length: number): number[] => Array.from({ length }, (_, i) => i);
const isInjective = ({ values }: Arrow): boolean => new Set(values).size === values.length;
const isSurjective = ({ values, codomain }: Arrow): boolean => new Set(values).size === codomain;

/** Two rows `f` and `g`, and the rungs `v`. Its squares commute. */
function ladder(columns: number, isLinear: boolean, below: (bound: number) => number) {
  for (;;) {
    const sizes = new Map(
      range(columns).flatMap((i) =>
        [`a${i}`, `b${i}`].map((name) => [name, isLinear ? 2 ** (1 + below(2)) : 1 + below(3)]),
      ),
    );
    const arrow = (name: string, source: string, target: string): Arrow => {
      const codomain = sizes.get(target);
      const images = range(4).map(() => below(codomain));
      const value = (x: number): number => (isLinear ? (x & 1 ? images[0] : 0) ^ (x & 2 ? images[1] : 0) : images[x]);
      return { name, source, target, codomain, values: range(sizes.get(source)).map(value) };
    };
    const [f, g] = [
      ["f", "a"],
      ["g", "b"],
    ].map(([name, row]) => range(columns - 1).map((i) => arrow(`${name}${i}`, `${row}${i}`, `${row}${i + 1}`)));
    const v = range(columns).map((i) => arrow(`v${i}`, `a${i}`, `b${i}`));
    const commutes = (i: number): boolean =>
      f[i].values.every((y, x) => v[i + 1].values[y] === g[i].values[v[i].values[x]]);
    if (range(columns - 1).every(commutes)) return { objects: [...sizes.keys()], f, g, v };
  }
}

function ofArrow(arrow: Arrow): Fact[] {
  return [
    { text: `isMonic ${arrow.name}`, holds: isInjective(arrow) },
    { text: `isEpi ${arrow.name}`, holds: isSurjective(arrow) },
  ];
}

function exactness(row: readonly Arrow[]): Fact[] {
  return row.slice(1).map((second, i) => ({
    text: `∑ H, ShortExactSequences.isExact C ${row[i].name} ${second.name} H`,
    holds: second.values.every((z, y) => (z === 0) === row[i].values.includes(y)),
  }));
}

function isPullback(top: Arrow, right: Arrow, left: Arrow, bottom: Arrow): boolean {
  const fibre = (y: number, z: number): number =>
    top.values.filter((value, x) => value === y && left.values[x] === z).length;
  return right.values.every((image, y) => bottom.values.every((other, z) => image !== other || fibre(y, z) === 1));
}

/** The statement, from its binders on. A third of the facts that hold are left out. */
export function falseChase(seed: number, isAbelian: boolean): string {
  const random = randomFrom(seed);
  const below = (bound: number): number => Math.floor(random() * bound);
  for (;;) {
    const { objects, f, g, v } = ladder(isAbelian ? 3 + below(2) : 3, isAbelian, below);
    const squares = f.map((_, i) => `(S${i} : f${i} · v${i + 1} = v${i} · g${i})`);
    const shapes = isAbelian
      ? [...exactness(f), ...exactness(g)]
      : f.map((top, i) => ({ text: `isPullback S${i}`, holds: isPullback(top, v[i + 1], v[i], g[i]) }));
    const inverses = v.map((rung) => ({
      text: `is_z_isomorphism ${rung.name}`,
      holds: isInjective(rung) && isSurjective(rung),
    }));
    const goals = [...shapes, ...inverses, ...v.flatMap(ofArrow)].filter(({ holds }) => !holds);
    const given = [...shapes, ...[...f, ...g, ...v].flatMap(ofArrow).filter(() => below(3) > 0)].filter(
      ({ holds }) => holds,
    );
    // With no exact pair or pullback there would be nothing to chase.
    if (goals.length === 0 || shapes.filter(({ holds }) => holds).length < (isAbelian ? 2 : 1)) continue;
    return [
      `(C : ${isAbelian ? "AbelianPreCat" : "category"}) (${objects.join(" ")} : C)`,
      ...[...f, ...g, ...v].map(({ name, source, target }) => `(${name} : ${source} --> ${target})`),
      ...squares,
      ...given.map(({ text }, i) => `(H${i} : ${text})`),
      `: ${goals[below(goals.length)].text}`,
    ].join(" ");
  }
}

export const FALSE_CHASES = `Require Import UniMath.CategoryTheory.Monics UniMath.CategoryTheory.Epis.
Require Import UniMath.CategoryTheory.limits.pullbacks UniMath.CategoryTheory.Abelian.
Require UniMath.CategoryTheory.AbelianPushoutPullback UniMath.CategoryTheory.ShortExactSequences.
`;

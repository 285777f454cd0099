/** Large commutative diagrams, as the context of a Coq section and an equation that follows from it. */

export interface Shape {
  readonly context: string;
  readonly equation: string;
  readonly faces: number;
}

const range = (count: number): number[] => Array.from({ length: count }, (_, i) => i);
const compose = (arrows: readonly string[]): string => arrows.join(" · ");

function shape(
  objects: readonly string[],
  arrows: readonly (readonly [string, string, string])[],
  faces: readonly string[],
  equation: string,
): Shape {
  const lines = [
    `Context (C : category) (${objects.join(" ")} : C).`,
    ...arrows.map(([name, source, target]) => `Context (${name} : ${source} --> ${target}).`),
    ...faces.map((face, i) => `Context (face${i} : ${face}).`),
  ];
  return { context: lines.join("\n"), equation, faces: faces.length };
}

/** Squares in rows and columns. The equation joins the two ways round the outside. */
export function grid(size: number): Shape {
  const cells = (rows: number, columns: number): [number, number][] =>
    range(rows).flatMap((i) => range(columns).map((j): [number, number] => [i, j]));
  const [at, right, down] = ["x", "r", "d"].map((letter) => (i: number, j: number) => `${letter}${i}_${j}`) as [
    Name,
    Name,
    Name,
  ];
  return shape(
    cells(size + 1, size + 1).map(([i, j]) => at(i, j)),
    [
      ...cells(size + 1, size).map(([i, j]) => [right(i, j), at(i, j), at(i, j + 1)] as const),
      ...cells(size, size + 1).map(([i, j]) => [down(i, j), at(i, j), at(i + 1, j)] as const),
    ],
    cells(size, size).map(([i, j]) => `${right(i, j)} · ${down(i, j + 1)} = ${down(i, j)} · ${right(i + 1, j)}`),
    `${compose([...range(size).map((j) => right(0, j)), ...range(size).map((i) => down(i, size))])} = ${compose([...range(size).map((i) => down(i, 0)), ...range(size).map((j) => right(size, j))])}`,
  );
}

type Name = (i: number, j: number) => string;

/** A cube of this dimension. The equation joins the paths that take the axes in opposite orders. */
export function cube(dimension: number): Shape {
  const corners = range(2 ** dimension);
  const free = (corner: number): number[] => range(dimension).filter((axis) => !(corner & (1 << axis)));
  const along = (start: number, axes: readonly number[]): string =>
    compose(
      axes.map((axis, i) => `e${axes.slice(0, i).reduce((corner, done) => corner | (1 << done), start)}_${axis}`),
    );
  return shape(
    corners.map((corner) => `x${corner}`),
    corners.flatMap((corner) =>
      free(corner).map((axis) => [along(corner, [axis]), `x${corner}`, `x${corner | (1 << axis)}`] as const),
    ),
    corners.flatMap((corner) =>
      free(corner).flatMap((i) =>
        free(corner)
          .filter((j) => j > i)
          .map((j) => `${along(corner, [i, j])} = ${along(corner, [j, i])}`),
      ),
    ),
    `${along(0, range(dimension))} = ${along(0, range(dimension).reverse())}`,
  );
}

/** A fan of triangles. The equation joins its rim and its last spoke. */
export function triangles(count: number): Shape {
  return shape(
    ["hub", ...range(count + 1).map((i) => `x${i}`)],
    [
      ...range(count + 1).map((i) => [`s${i}`, "hub", `x${i}`] as const),
      ...range(count).map((i) => [`r${i}`, `x${i}`, `x${i + 1}`] as const),
    ],
    range(count).map((i) => `s${i} · r${i} = s${i + 1}`),
    `${compose(["s0", ...range(count).map((i) => `r${i}`)])} = s${count}`,
  );
}

/** Pictures in a few words: `picture("f: a -> b, g: b -> c, h: a -> c", "f;g = h")`. */
import type { Picture, PictureArrow, PictureFace } from "../../engine/layout/picture";

/** The first equation is the goal. An arrow's marks follow it in brackets, and `F a` is the image of `a` in another category. */
export function picture(arrowList: string, ...equations: string[]): Picture {
  const arrows = arrowList.split(/,\s+/).map((entry): PictureArrow => {
    const [, id = "", source = "", target = "", marks] = /^(.+): (.+) -> (.+?)(?: \[(.+)\])?$/.exec(entry.trim()) ?? [];
    return { id, text: id, source, target, marks: marks?.split(" ") as PictureArrow["marks"] };
  });
  const nodes = [...new Set(arrows.flatMap(({ source, target }) => [source, target]))].map((id) => {
    const [, functor, of] = /^([FG]) (\w+)$/.exec(id) ?? [];
    return functor && of ? { id, text: id, category: "𝒟", image: { functor, of } } : { id, text: id, category: "𝒞" };
  });
  const faces = equations.map((text, i): PictureFace => {
    const [left = [], right = []] = text.split(" = ").map((side) => side.split(";"));
    const end = (id?: string): PictureArrow | undefined => arrows.find((arrow) => arrow.id === id);
    const [source = "", target = ""] = [end(left[0])?.source, end(left.at(-1))?.target];
    return { id: text, name: `H${i}`, text, state: i === 0 ? "open" : "known", source, target, left, right };
  });
  return { categories: ["𝒞", "𝒟"].map((id) => ({ id, text: id })), nodes, arrows, faces, goal: faces[0]?.id };
}

/** Squares pasted side by side and one above another, with the outer rectangle as the goal. */
export function mesh(columns: number, rows: number): Picture {
  const range = (count: number): number[] => [...Array(count).keys()];
  const cells = (across: number, down: number): [number, number][] =>
    range(down).flatMap((y) => range(across).map((x): [number, number] => [x, y]));
  const name = (letter: string, x: number, y: number): string => `${letter}_{${x},${y}}`;
  const arrows = [
    ...cells(columns, rows + 1).map(([x, y]) => `${name("f", x, y)}: ${name("a", x, y)} -> ${name("a", x + 1, y)}`),
    ...cells(columns + 1, rows).map(([x, y]) => `${name("g", x, y)}: ${name("a", x, y)} -> ${name("a", x, y + 1)}`),
  ];
  const rectangle = (x: number, y: number, wide: number, tall: number): string => {
    const along = (row: number): string[] => range(wide).map((i) => name("f", x + i, row));
    const down = (column: number): string[] => range(tall).map((i) => name("g", column, y + i));
    return `${[...along(y), ...down(x + wide)].join(";")} = ${[...down(x), ...along(y + tall)].join(";")}`;
  };
  const squares = cells(columns, rows).map(([x, y]) => rectangle(x, y, 1, 1));
  return picture(arrows.join(", "), rectangle(0, 0, columns, rows), ...squares);
}

const SQUARE = "f: a -> b, g: b -> d, h: a -> c, k: c -> d";

export const TEXTBOOK = {
  triangle: picture("f: a -> b, g: b -> c, h: a -> c", "f;g = h"),
  square: picture(SQUARE, "f;g = h;k"),
  pasting: mesh(2, 1),
  ladder: mesh(5, 1),
  grid: mesh(3, 3),
  pentagon: picture(
    "α⊗1: ((a⊗b)⊗c)⊗d -> (a⊗(b⊗c))⊗d, α₂: (a⊗(b⊗c))⊗d -> a⊗((b⊗c)⊗d), 1⊗α: a⊗((b⊗c)⊗d) -> a⊗(b⊗(c⊗d)), " +
      "α₁: ((a⊗b)⊗c)⊗d -> (a⊗b)⊗(c⊗d), α₃: (a⊗b)⊗(c⊗d) -> a⊗(b⊗(c⊗d))",
    "α⊗1;α₂;1⊗α = α₁;α₃",
  ),
  hexagon: picture("f: a -> b, g: b -> c, h: c -> z, p: a -> x, q: x -> y, r: y -> z", "f;g;h = p;q;r"),
  cube: picture(
    `${SQUARE}, f': a' -> b', g': b' -> d', h': a' -> c', k': c' -> d', p: a -> a', q: b -> b', r: c -> c', s: d -> d'`,
    ...["f;g = h;k", "f';g' = h';k'", "f;q = p;f'", "g;s = q;g'", "h;r = p;h'", "k;s = r;k'"],
  ),
  pullback: picture(
    "p₁: P -> a [pullback], p₂: P -> b [pullback], f: a -> c [mono], g: b -> c [epi], u: Q -> P [mediating], h: Q -> a, k: Q -> b",
    ...["h;f = k;g", "p₁;f = p₂;g", "u;p₁ = h", "u;p₂ = k"],
  ),
  product: picture(
    "π₁: a×b -> a, π₂: a×b -> b, ⟨f,g⟩: c -> a×b [mediating], f: c -> a, g: c -> b",
    "⟨f,g⟩;π₁ = f",
    "⟨f,g⟩;π₂ = g",
  ),
  fork: picture("e: E -> a [mono], f: a -> b, g: a -> b", "e;f = e;g"),
  parallel: picture("first: a -> b, second: a -> b, third: a -> b, back: b -> a [iso]", "first = third"),
  retraction: picture("s: a -> b, r: b -> a, 1: a -> a [identity]", "s;r = 1"),
  loops: picture("e: a -> a, e': a -> a, idempotent: a -> a, f: a -> b, t: b -> b", "e;e';f = idempotent;f;t"),
  functor: picture(
    `${SQUARE}, F f: F a -> F b, F g: F b -> F d, F h: F a -> F c, F k: F c -> F d`,
    "F h;F k = F f;F g",
    "f;g = h;k",
  ),
  naturality: picture(
    "f: a -> b, F f: F a -> F b, G f: G a -> G b, α_{a}: F a -> G a, α_{b}: F b -> G b",
    "α_{a};G f = F f;α_{b}",
  ),
  long: picture("f: a -> b, g: b -> c, h: c -> d, i: d -> e, j: e -> z, k: a -> z", "f;g;h;i;j = k"),
};

/** A mesh in which some squares have a diagonal and some arrows are missing, in an order that tells nothing. */
export function patchwork(columns: number, rows: number): Picture {
  const { categories, nodes, arrows } = mesh(columns, rows);
  const scrambled = <T>(items: readonly T[]): T[] =>
    items
      .map((item, i) => ({ item, key: (i * 7919) % 1009 }))
      .sort((a, b) => a.key - b.key)
      .map(({ item }) => item);
  const diagonals = arrows.flatMap((first, i) => {
    const second = arrows.find(({ id, source }) => id.startsWith("g") && source === first.target);
    const wanted = first.id.startsWith("f") && i % 5 === 0;
    return wanted && second ? [{ id: `d_{${i}}`, text: `d_{${i}}`, source: first.source, target: second.target }] : [];
  });
  const kept = arrows.filter((_, i) => i % 11 !== 3);
  return { categories, nodes: scrambled(nodes), arrows: scrambled([...kept, ...diagonals]), faces: [] };
}

/**
 * A goal with its rewrites, each as a position and an equation: `proof(arrows, "f;g;r", "1 g;r = q;k")`. One that
 * ends in a question mark is the goal itself, still to prove.
 */
export function proof(arrowList: string, left: string, ...rewrites: string[]): Picture {
  const glued = picture(arrowList);
  const path = (text = ""): string[] => text.split(";").filter(Boolean);
  const state = rewrites.some((text) => text.endsWith("?")) ? "open" : "solved";
  const face = { id: "goal", name: "goal", text: "goal", state } as const;
  const tiles = rewrites.map((text) => {
    const [, at, from, to, open] = /^(\d+) ?(\S*) = ?([^\s?]*)(\?)?$/.exec(text) ?? [];
    const own = { id: text, name: text, text, state: "known" } as const;
    return { face: open ? face : own, at: Number(at), left: path(from), right: path(to) };
  });
  const source = (glued.arrows.find(({ id }) => id === path(left)[0]) ?? glued.arrows[0])?.source ?? "";
  return { ...glued, pastings: { ...glued, faithful: true, all: [{ face, source, left: path(left), tiles }] } };
}

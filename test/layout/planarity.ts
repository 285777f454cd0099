/** Whether a picture can be drawn with no crossing, by the method of Demoucron, Malgrange and Pertuiset. */
import type { Picture } from "../../engine/layout/picture";

type Graph = ReadonlyMap<string, ReadonlySet<string>>;

/** A part of the graph that is not drawn yet, and the drawn vertices that it hangs from. */
interface Fragment {
  readonly inner: ReadonlySet<string>;
  readonly feet: readonly string[];
}

const around = (graph: Graph, vertex: string): string[] => [...(graph.get(vertex) ?? [])];

export function isPlanar({ nodes, arrows }: Pick<Picture, "nodes" | "arrows">): boolean {
  const graph = new Map(nodes.map(({ id }) => [id, new Set<string>()]));
  for (const { source, target } of arrows.filter(({ source, target }) => source !== target)) {
    graph.get(source)?.add(target);
    graph.get(target)?.add(source);
  }
  return embeds(graph, new Set(graph.keys()));
}

/** Draws the block of one edge, path by path. What hangs from it by one vertex, or none, is a problem of its own. */
function embeds(whole: Graph, vertices: ReadonlySet<string>): boolean {
  const graph = new Map([...vertices].map((v) => [v, new Set(around(whole, v).filter((w) => vertices.has(w)))]));
  const start = [...graph].find(([, next]) => next.size > 0);
  if (!start) return true;
  const first = [start[0], ...around(graph, start[0]).slice(0, 1)];
  const drawn = new Set<string>();
  const draw = (path: readonly string[]): void =>
    path.forEach((vertex, i) => {
      drawn.add(vertex);
      for (const next of [path[i - 1], path[i + 1]]) graph.get(vertex)?.delete(next ?? vertex);
    });
  draw(first);
  let faces = [first];
  for (;;) {
    const all = fragments(graph, drawn);
    const [next] = all
      .filter(({ feet }) => feet.length > 1)
      .map((fragment) => ({ fragment, fits: faces.filter((face) => fragment.feet.every((v) => face.includes(v))) }))
      .sort((a, b) => a.fits.length - b.fits.length);
    if (!next) return all.every(({ inner, feet }) => embeds(graph, new Set([...feet, ...inner])));
    const [face] = next.fits;
    if (!face) return false;
    const path = pathThrough(graph, next.fragment);
    draw(path);
    faces = [...faces.filter((other) => other !== face), ...split(face, path)];
  }
}

function fragments(graph: Graph, drawn: ReadonlySet<string>): Fragment[] {
  const found: Fragment[] = [];
  for (const vertex of graph.keys()) {
    if (drawn.has(vertex)) {
      for (const next of around(graph, vertex))
        if (drawn.has(next)) found.push({ inner: new Set(), feet: [vertex, next] });
    } else if (!found.some(({ inner }) => inner.has(vertex))) {
      const [inner, feet] = [new Set([vertex]), new Set<string>()];
      for (const member of inner) for (const next of around(graph, member)) (drawn.has(next) ? feet : inner).add(next);
      found.push({ inner, feet: [...feet] });
    }
  }
  return found;
}

function pathThrough(graph: Graph, { inner, feet: [from = "", to = ""] }: Fragment): string[] {
  const paths = new Map([[from, [from]]]);
  for (const [vertex, path] of paths) {
    if (vertex !== from && graph.get(vertex)?.has(to)) return [...path, to];
    for (const next of around(graph, vertex)) if (inner.has(next) && !paths.has(next)) paths.set(next, [...path, next]);
  }
  return [from, to];
}

/** The two faces that a path between two of its vertices cuts a face into. */
function split(face: readonly string[], path: readonly string[]): string[][] {
  const start = face.indexOf(path[0] ?? "");
  const turned = [...face.slice(start), ...face.slice(0, start)];
  const end = turned.indexOf(path.at(-1) ?? "");
  return [
    [...turned.slice(0, end), ...path.slice(1).reverse()],
    [...turned.slice(end), ...path.slice(0, -1)],
  ];
}

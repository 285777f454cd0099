/** Applies ground equations to the graph: wherever one side can be read, the other is added and their ends are merged. */
import type { TermId } from "../../protocol/terms";
import { samePath, sidesKey } from "../category/path";
import type { Effort } from "./effort";
import { find, type Graph, highestLevel, isLive, type Node, type Relation, walk } from "./graph";
import { COSTS } from "./policy";

interface Direction {
  readonly relation: Relation;
  readonly reversed: boolean;
  readonly cost: number;
}

export class Closure {
  readonly relations: Relation[] = [];
  private readonly keys = new Set<string>();
  private readonly byFirstArrow = new Map<TermId, Direction[]>();
  private readonly loops: Direction[] = [];

  constructor(
    private readonly graph: Graph,
    private readonly effort: Effort,
    private readonly longest = Infinity,
  ) {}

  /** False if the relation is trivial or known. */
  add(relation: Relation): boolean {
    const key = sidesKey(relation);
    if (samePath(relation.left, relation.right) || this.keys.has(key)) return false;
    this.keys.add(key);
    this.relations.push(relation);
    for (const reversed of [false, true]) {
      const [from, to] = reversed ? [relation.right, relation.left] : [relation.left, relation.right];
      const [first] = from.arrows;
      if (first === undefined) this.loops.push({ relation, reversed, cost: COSTS.loop });
      else {
        const direction = {
          relation,
          reversed,
          cost: to.arrows.length > from.arrows.length ? relation.growth[reversed ? 1 : 0] : 0,
        };
        this.byFirstArrow.set(first, [...(this.byFirstArrow.get(first) ?? []), direction]);
      }
    }
    return true;
  }

  /** Applies relations until none is left at this level, the graph has `room` more edges, or `done` holds. */
  close(room: number, done: () => boolean): void {
    const { graph, effort } = this;
    const full = graph.edges.length + room;
    for (let before = -1; before !== graph.revision && !done() && !effort.exhausted;) {
      before = graph.revision;
      for (const edge of graph.edges) {
        if (graph.edges.length >= full) return effort.postpone(effort.level + 1);
        if (!isLive(edge)) continue;
        for (const direction of this.byFirstArrow.get(edge.arrow) ?? []) this.apply(direction, edge.parent, 0);
      }
      effort.step(graph.edges.length);
      if (before !== graph.revision) continue;
      for (const direction of this.loops) {
        if (!effort.affords(direction.relation.level + direction.cost)) continue;
        effort.step(graph.edges.length);
        for (const start of graph.classesAt(direction.relation.left.source)) this.apply(direction, start, start.level);
      }
    }
  }

  private apply({ relation, reversed, cost }: Direction, start: Node, floor: number): void {
    const [from, to] = reversed
      ? [relation.right.arrows, relation.left.arrows]
      : [relation.left.arrows, relation.right.arrows];
    this.effort.step(1);
    const read = walk(start, from);
    if (!read) return;
    let other = walk(start, to);
    if (!other) {
      const level = highestLevel(read, Math.max(floor, relation.level)) + cost;
      if ((to.length > from.length && start.length + to.length > this.longest) || !this.effort.affords(level)) return;
      other = this.graph.extend(start, to, level);
    }
    const [left, right] = reversed ? [other, read] : [read, other];
    const [a, b] = [left.at(-1) ?? start, right.at(-1) ?? start];
    if (find(a) !== find(b)) this.graph.merge(a, b, { kind: "relation", relation, start, left, right });
  }
}

/** A diagram as a port graph: which output feeds which input. */
import { entry } from "../../category/terms";
import { type Box, width } from "./cell";
import { type StringDiagram, inputs, outputs } from "./diagram";

/** A wire's end: a port of a node, or a place on the boundary. */
export interface Port {
  readonly node?: Node;
  readonly index: number;
}

export interface Edge {
  readonly from: Port;
  to: Port;
}

export interface Node {
  /** Its place among the diagram's layers. */
  readonly layer: number;
  readonly box: Box;
  readonly inputs: readonly Edge[];
  readonly outputs: Edge[];
}

export interface Wiring {
  readonly nodes: readonly Node[];
  readonly inputs: readonly Edge[];
  readonly outputs: readonly Edge[];
}

const wirings = { planar: new WeakMap<StringDiagram, Wiring>(), symmetric: new WeakMap<StringDiagram, Wiring>() };

/** If `symmetric`, a braiding is no node: its wires merely cross. */
export function wiring(diagram: StringDiagram, symmetric: boolean): Wiring {
  const cache = wirings[symmetric ? "symmetric" : "planar"];
  const known = cache.get(diagram);
  if (known) return known;
  const edge = (from: Port): Edge => ({ from, to: from });
  const top = diagram.source.map((_, index) => edge({ index }));
  const wires = [...top];
  const nodes: Node[] = [];
  diagram.layers.forEach((layer, at) => {
    const { offset, box } = layer;
    if (symmetric && box.kind === "braiding") {
      wires.splice(offset + width(box.right), 0, ...wires.splice(offset, width(box.left)));
      return;
    }
    const node: Node = { layer: at, box, inputs: wires.slice(offset, offset + inputs(layer)), outputs: [] };
    node.inputs.forEach((input, index) => (input.to = { node, index }));
    for (let index = 0; index < outputs(layer); index++) node.outputs.push(edge({ node, index }));
    wires.splice(offset, inputs(layer), ...node.outputs);
    nodes.push(node);
  });
  wires.forEach((output, index) => (output.to = { index }));
  const made = { nodes, inputs: top, outputs: wires };
  cache.set(diagram, made);
  return made;
}

function present(ports: readonly Port[]): Node[] {
  return ports.flatMap(({ node }) => node ?? []);
}

export const predecessors = (node: Node): Node[] => present(node.inputs.map(({ from }) => from));
export const successors = (node: Node): Node[] => present(node.outputs.map(({ to }) => to));
const neighbours = (node: Node): Node[] => [...predecessors(node), ...successors(node)];

/** The nodes that these lead to, themselves first, in an order that depends on the wiring alone. */
export function closure(start: Iterable<Node>, next: (node: Node) => readonly Node[] = neighbours): Set<Node> {
  const found = new Set(start);
  for (const node of found) for (const other of next(node)) found.add(other);
  return found;
}

/** The nodes that are connected to the boundary, and the components that float free of it. */
export function components(graph: Wiring): { anchored: Node[]; floating: Node[][] } {
  const seen = closure(present([...graph.inputs.map(({ to }) => to), ...graph.outputs.map(({ from }) => from)]));
  const anchored = [...seen];
  const floating: Node[][] = [];
  for (const node of graph.nodes) {
    if (seen.has(node)) continue;
    floating.push([...closure([node])]);
    for (const member of entry(floating, floating.length - 1)) seen.add(member);
  }
  return { anchored, floating };
}

/** A text that two wirings share exactly if they are isomorphic, and the nodes in the order of that isomorphism. */
export function canonical(graph: Wiring, keyOf: (box: Box) => number): { key: string; order: Node[] } {
  const describe = (order: Node[], boundary: readonly Edge[]): { key: string; order: Node[] } => {
    const numbers = new Map(order.map((node, at) => [node, at]));
    const sources = (edges: readonly Edge[]): string =>
      edges.map(({ from }) => `${from.node ? numbers.get(from.node) : ""}.${from.index}`).join();
    return {
      key: order.map((node) => `${keyOf(node.box)}(${sources(node.inputs)})`).join("") + sources(boundary),
      order,
    };
  };
  const byKey = (a: { key: string }, b: { key: string }): number => (a.key < b.key ? -1 : a.key > b.key ? 1 : 0);
  const { anchored, floating } = components(graph);
  const rooted = floating.map((nodes) => entry(nodes.map((root) => describe([...closure([root])], [])).sort(byKey), 0));
  const parts = [describe(anchored, graph.outputs), ...rooted.sort(byKey)];
  return { key: parts.map(({ key }) => key).join("|"), order: parts.flatMap(({ order }) => order) };
}

/** A scene as a list of things to paint, from the bottom up. */
import type { Scene, SceneArrow, SceneFace } from "../../protocol/scene";
import { nodesOf } from "./motion";
import * as paint from "./paint";

export interface Part {
  /** The same from one scene to the next. */
  readonly key: string;
  /** Of the thing that it is a part of. */
  readonly id: string;
  /** The nodes that it moves with. */
  readonly nodes: readonly string[];
  readonly draw: (pen: CanvasRenderingContext2D, frame: paint.Frame) => void;
}

function parts<T extends { id: string }>(
  role: string,
  things: readonly T[],
  painter: (pen: CanvasRenderingContext2D, frame: paint.Frame, thing: T) => void,
  nodes: (thing: T) => readonly string[],
): Part[] {
  return things.map((thing) => ({
    key: `${role} ${thing.id}`,
    id: thing.id,
    nodes: nodes(thing),
    draw: (pen, frame) => painter(pen, frame, thing),
  }));
}

export function partsOf(scene: Scene): Part[] {
  const around = (face: SceneFace): string[] => nodesOf(scene, face);
  const ends = ({ source, target }: SceneArrow): string[] => [source, target];
  const itself = ({ id }: { id: string }): string[] => [id];
  const corners = scene.corners.map(({ node, path }, i) => ({ id: `${i}`, node, path }));
  return [
    ...parts("face", scene.faces, paint.paintFace, around),
    ...parts("gutter", scene.faces.length > 0 ? scene.arrows : [], paint.paintGutter, ends),
    ...parts("clearing", scene.nodes, paint.paintClearing, itself),
    ...parts("region", scene.regions, paint.paintRegion, () => []),
    ...parts("corner", corners, paint.paintCorner, ({ node }) => [node]),
    ...parts("arrow", scene.arrows, paint.paintArrow, ends),
    ...parts("badge", scene.faces, paint.paintFaceBadge, around),
    ...parts("node", scene.nodes, paint.paintNode, itself),
    ...parts("legend", [{ id: "legend" }], paint.paintLegend, () => []),
  ];
}

/** Writes in each face the equation that it is an instance of. */
import type { Label, Rectangle, Scene, SceneFace } from "../../protocol/scene";
import { boxesMeet, hull, insidePolygon, padded } from "./geometry";
import { labelAt, typeset } from "./text/typeset";

const SIZE = 12;
const LINE = 19;

const cornersOf = ({ x, y, width, height }: Rectangle): { x: number; y: number }[] =>
  [x, x + width].flatMap((across) => [y, y + height].map((down) => ({ x: across, y: down })));

/** A name that does not fit its face is numbered there, and written in the legend. */
export function withReasons(scene: Scene): Scene {
  const taken = [...scene.nodes, ...scene.arrows].map(({ label }) => label.box);
  const numbers = new Map<string, number>();
  const reasonOf = ({ name, outline, centre }: SceneFace): Label => {
    const whole = labelAt(typeset(name, SIZE), centre);
    const room = padded(whole.box, 4);
    if (cornersOf(room).every((corner) => insidePolygon(corner, outline)) && !taken.some((box) => boxesMeet(box, room)))
      return whole;
    numbers.set(name, numbers.get(name) ?? numbers.size + 1);
    return labelAt(typeset(`(${numbers.get(name)})`, SIZE), centre);
  };
  const faces = scene.faces.map((face) =>
    face.state === "known" && face.outline.length > 0 && face.name !== face.text
      ? { ...face, reason: reasonOf(face) }
      : face,
  );
  const { x, y, height } = scene.bounds;
  const lines = [...numbers].map(([name, number], i) => {
    const setting = typeset(`(${number}) ${name}`, SIZE + 1);
    return labelAt(setting, { x: x + 6 + setting.width / 2, y: y + height + (i + 0.5) * LINE });
  });
  const bounds = hull([scene.bounds, ...lines.map(({ box }) => padded(box, 6))]);
  return { ...scene, faces, bounds, legend: [...(scene.legend ?? []), ...lines] };
}

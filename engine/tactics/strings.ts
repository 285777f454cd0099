/** `diagram export strings`: writes the goal as two string diagrams, and leaves the goal alone. */
import { extname } from "node:path";
import type { MessageConnection } from "vscode-jsonrpc";
import { Depict, type StringsCall } from "../../protocol/depiction";
import type { Recording } from "../../protocol/recording";
import type { Outcome } from "../../protocol/tactics";
import { STRING_FORMATS } from "../export/formats";
import { recordStrings } from "../export/record";
import { StringDepicter } from "../layout/strings/depict";
import { layOutStrings } from "../layout/strings/layout";
import { flatten } from "../strict/diagram/diagram";
import { Reader } from "../strict/search/reader";
import { savePicture } from "./picture";

export async function exportStrings(
  connection: MessageConnection,
  { updates, goal, name, place }: StringsCall,
  recording: Recording,
): Promise<Outcome> {
  const paint = STRING_FORMATS.get(extname(name).toLowerCase());
  if (!paint)
    return { kind: "failed", message: `cannot write a string diagram as "${name}". End its name in .svg or .tex.` };
  const reader = new Reader();
  reader.learn(updates);
  const { left, right } = reader.sides(goal, "picture");
  const depicter = new StringDepicter((params) => connection.sendRequest(Depict, params));
  const picture = await depicter.picture([flatten(left), flatten(right)]);
  if (recording.pictures !== undefined) {
    recordStrings(recording.pictures, place.proof, [{ caption: "", picture }]);
    return { kind: "done" };
  }
  return savePicture(place, name, paint(layOutStrings(picture)));
}

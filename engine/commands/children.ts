/** The faces that a command opens in order to prove another. */
import type { Equation } from "../../protocol/terms";
import type { Face } from "../diagram/diagram";
import type { Draft, OpenFace } from "../diagram/draft";
import { numbered } from "../diagram/names";
import type { Ref } from "../script/command";

/** A face may answer to two names, and its children are named after the one that the script used. */
const calledBy = (parent: Face, ref?: Ref): string => (ref?.kind === "name" ? ref.text : parent.name);

/** Opens `<parent>-0`, then `<parent>-1`, and so on. */
export function addChild(draft: Draft, parent: Face, equation: Equation, ref?: Ref): OpenFace {
  const series = numbered(`${calledBy(parent, ref)}-`);
  const { names } = draft.diagram;
  const first = names.get(series.nth(0));
  // An heir's second name gives way to its own first child.
  if (first?.sort === "face" && first.id === parent.id) draft.update({ names: names.release(series) });
  return draft.addOpenFace(equation, { origin: "script", parent: parent.id, series, stableName: parent.stableName });
}

/** Opens a child that takes its parent's name and place. It still answers to `<parent>-<n>` as well. */
export function addHeir(draft: Draft, parent: Face, equation: Equation, ref: Ref): OpenFace {
  const heir = { ...addChild(draft, parent, equation, ref), name: parent.name };
  draft.setFace(heir);
  draft.addName(calledBy(parent, ref), { sort: "face", id: heir.id });
  draft.bequeath(parent.id, heir.id);
  return heir;
}

/** The faces that a command opens in order to prove another. */
import type { Equation } from "../../protocol/terms";
import type { Face } from "../diagram/diagram";
import type { Transaction, OpenFace } from "../diagram/transaction";
import { numbered } from "../diagram/names";
import type { Ref } from "../script/command";

/** A face may answer to two names, and its children are named after the one that the script used. */
const calledBy = (parent: Face, ref?: Ref): string => (ref?.kind === "name" ? ref.text : parent.name);

/** Opens `<parent>-0`, then `<parent>-1`, and so on. */
export function addChild(transaction: Transaction, parent: Face, equation: Equation, ref?: Ref): OpenFace {
  const series = numbered(`${calledBy(parent, ref)}-`);
  const { names } = transaction.diagram;
  const first = names.get(series.nth(0));
  // A replacement's second name gives way to its own first child.
  if (first?.sort === "face" && first.id === parent.id) transaction.update({ names: names.release(series) });
  return transaction.addOpenFace(equation, {
    origin: "script",
    parent: parent.id,
    series,
    stableName: parent.stableName,
  });
}

/** Opens a child that takes its parent's name and place. It still answers to `<parent>-<n>` as well. */
export function addReplacement(transaction: Transaction, parent: Face, equation: Equation, ref: Ref): OpenFace {
  const replacement = { ...addChild(transaction, parent, equation, ref), name: parent.name };
  transaction.setFace(replacement);
  transaction.addName(calledBy(parent, ref), { sort: "face", id: replacement.id });
  transaction.transferName(parent.id, replacement.id);
  return replacement;
}

import { goals } from "../solver/goals";
import { ADJUNCTION, ASSOCIATIVITY, exec, LEFT_UNIT, RIGHT_UNIT } from "./adjunction";

const UNFOLD = "replace [μ] with [l ⊗ ε ⊗ r]";
const ZIG = "replace [η ⊗ l; l ⊗ ε] with [l] by zig";
const PSEUDOFUNCTORS = `Require Import UniMath.Bicategories.PseudoFunctors.Display.PseudoFunctorBicat.
Require Import UniMath.Bicategories.PseudoFunctors.PseudoFunctor. Import PseudoFunctor.Notations.\n`;

goals("a script in a bicategory", PSEUDOFUNCTORS + ADJUNCTION, ({ runs, fails }) => {
  runs("solves modulo the structure", LEFT_UNIT, exec("solve Goal-0"));
  runs("unfolds a box, and pulls a snake straight", LEFT_UNIT, exec(UNFOLD, ZIG));
  runs(
    "replays the same lines on a goal that is bracketed otherwise",
    "lassociator _ l r • ((η ▹ l) ▹ r) • (rassociator m l r • μ) = lassociator _ l r • (lunitor l ▹ r)",
    exec(UNFOLD, ZIG),
  );
  runs("leaves out the wires beside a box that fits in one place", LEFT_UNIT, exec("replace [μ] with [ε]", ZIG));
  runs(
    "keeps open a definition whose body is one box",
    "∏ (k : l ==> l → l ==> l) (s t : l ==> l) (H : s = t), let d := k s in d ▹ r = k t ▹ r",
    exec('replace [d] with ["k s"]', "replace [s] with [t] by H"),
  );
  runs("uses an equation under a definition", LEFT_UNIT, exec("replace [η * l * r; μ] with [l * r] by zig"));
  runs("puts boxes on a bare wire", LEFT_UNIT, exec("replace [l ⊗ r] with [η ⊗ l ⊗ r; μ] by zig at 3"));
  runs("tells twins apart by number", ASSOCIATIVITY, exec(`${UNFOLD} at 4`, `${UNFOLD} at 2`, UNFOLD, UNFOLD));
  runs(
    "rewrites a path that occurs only modulo the structure",
    LEFT_UNIT,
    exec(UNFOLD, 'rewrite "(η ▹ l) • rassociator l r l • (l ◃ ε) • runitor l" to "lunitor l" by zig'),
  );
  runs(
    "opens a replacement as a face, and proves it later",
    LEFT_UNIT,
    exec("replace [η ⊗ l ⊗ r; μ] with [l ⊗ r] as Unit", `${UNFOLD} in Unit`, ZIG),
  );
  runs(
    "leaves such a face to Coq, with its structural cells put in",
    LEFT_UNIT,
    `${exec(UNFOLD, "replace [η ⊗ l; ε] with [l] as Snake")}; [lazymatch goal with |- _ • runitor l = id2 l => diagram solve end]`,
  );
  runs(
    "states an equation between diagrams, and solves by it",
    "∏ (s t : l ==> l) (H : ∏ k : b --> a, s ▹ k = t ▹ k), (s ▹ r) ▹ l = (t ▹ r) ▹ l",
    exec("state [s ⊗ r] = [t ⊗ r] as Mine", "solve Goal-0 using Mine", "replace [s ⊗ r] with [t ⊗ r] by H"),
  );
  runs(
    "states an equation between paths, by one that differs in structural cells",
    LEFT_UNIT,
    exec(`state "${LEFT_UNIT}" by zig as Unit`, "merge Unit Goal-0"),
  );
  runs(
    "moves an invertible box to the other side of the equation that it names",
    "∏ (s t : l ==> l) (i : invertible_2cell l l) (H : s • i = t • i), s ▹ r = t ▹ r",
    exec("replace [s] with [t] by H"),
  );
  runs(
    "opens the premise of the equation that it names",
    "∏ (s t : l ==> l) (H : s ▹ r = t ▹ r → s = t) (K : s ▹ r = t ▹ r), r ◃ s = r ◃ t",
    exec("replace [s] with [t] by H", "solve Goal-0-0"),
  );
  runs(
    "replaces inside a pseudofunctor",
    "∏ (F : psfunctor B B), ##F (η ▹ m) • ##F μ = ##F (lunitor m)",
    exec(UNFOLD, ZIG),
  );
  runs(
    "proves each part of a goal",
    `(${LEFT_UNIT}) × (${RIGHT_UNIT})`,
    exec("replace [l ⊗ r ⊗ η; μ] with [l ⊗ r] by zag in Goal-1", "solve Goal-0"),
  );

  const refuses = (title: string, lines: string[], message: RegExp) => fails(title, LEFT_UNIT, exec(...lines), message);
  refuses(
    "says that a part does not occur",
    [ZIG],
    /1:10: \[η ⊗ l; l ⊗ ε\] does not occur in Goal-0, \[η ⊗ l ⊗ r; μ\] = \[l ⊗ r\]/,
  );
  refuses("says how often it occurs", [`${UNFOLD} at 2`], /\[μ\] occurs only once/);
  refuses("refuses the wrong equation", [UNFOLD, ZIG.replace("zig", "zag")], /2:36: .* does not follow from "zag"/);
  refuses("asks for an equation", ["replace [η] with [η; η ⊗ l ⊗ r; μ]"], /does not hold by definition/);
  refuses("names a row that does not fit", ["replace [η; ε] with [η]"], /1:13: this row takes "r ⊗ l", but it stands/);
  refuses("asks for the wires beside a row", ["replace [μ] with [η]"], /fits under "l ⊗ r ⊗ l ⊗ r" in several places/);
  refuses("compares the two ends", ["replace [μ] with [m ⊗ m]"], /ends in "l ⊗ r ⊗ l ⊗ r", and not in "l ⊗ r"/);
  refuses("refuses a box in the wrong region", ["state [l ⊗ η] = [l ⊗ η]"], /the boxes do not fit together/);
  refuses(
    "refuses a term with a hole",
    ['replace ["lunitor _"] with [l]'],
    /Coq cannot (infer all of|read) "lunitor _"/,
  );
  refuses(
    "refuses a crossing where there is no symmetry",
    ["state [m × m] = [m ⊗ m]"],
    /nor the context gives a symmetry/,
  );
  refuses("names a term that Coq cannot read", ["replace [mu] with [l]"], /1:10: Coq cannot read "mu"/);
  fails(
    "shows the part that a search could not prove",
    "∏ s t : l ==> l, s ▹ r = t ▹ r",
    exec("solve Goal-0"),
    /cannot solve the face Goal-0.* It would be enough to prove: s = t /,
  );
});

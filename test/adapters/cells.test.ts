/** Displayed bicategories, two-sided displayed categories and double categories. */
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, it } from "node:test";
import { packageRoot } from "../../engine/install/package";
import { findModule } from "../../engine/install/toolchain";
import { extracted } from "../plain/extract";
import { accepts, refuses, SHOW_FAILURES, toolchain } from "../support/coq";
import { DISPLAYED_CELLS, GLOBULAR_SQUARES } from "./cells";
import { CORE, declaration, FIELDS, RECORD } from "./own";
import { verityHeader } from "./verity";

const read = (path: string): string => readFileSync(join(packageRoot, path), "utf8");
const wrongFields = (output: string): string[] => output.match(/(?<=The field )\w+/g) ?? [];

const plainProof = (header: string, goal: string): Promise<string> =>
  extracted(`${header}\nLemma plain : ${goal}.\nProof. intros. diagram solve. Qed.\nEnd Random.\n`);

/** The adapter's declaration, as a user would write it once the library is loaded. */
function declared(adapter: string, command: string): string {
  const [text] = new RegExp(`${command}\\n[^]*?\\)\\.\\n`).exec(read(`plugin/theories/UniMath/${adapter}.v`)) ?? [];
  assert(text);
  return text;
}

describe("a displayed bicategory", () => {
  it("has its cells solved, narrowed, scripted and drawn", async () => {
    const picture = (await accepts(read("test/adapters/DisplayedCells.v"))).read("cells.svg");
    assert.match(picture, /kk/);
    assert.doesNotMatch(picture, /transport|moved|,,/);
  });

  it("gets a plain proof", async () => {
    const goal = `∏ (f : a --> a) (s t : f ==> f) (ff : aa -->[f] aa) (ss : ff ==>[s] ff) (tt : ff ==>[t] ff) p,
      transportf (λ z, _ ==>[z] _) p ((ss •• tt) ▹▹ ff) = (ss ▹▹ ff) •• (tt ▹▹ ff)`;
    assert.match(await plainProof(DISPLAYED_CELLS.header, goal), /disp_rwhisker_vcomp/);
  });

  it("has its declaration checked", async () => {
    const text = declared("DiagramDisplayedBicategories", "Diagram Displayed Bicategory");
    const wrong = text.replace("DispBicat.disp_lwhisker_id2", "DispBicat.disp_id2_rwhisker");
    const { output } = await accepts(`${DISPLAYED_CELLS.header}\nEnd Random.\nFail ${wrong}${text}`, SHOW_FAILURES);
    assert.deepEqual(wrongFields(output), ["left_whisker_identity"]);
  });
});

describe("a double category", async () => {
  if (!findModule(await toolchain(), "UniMath.Bicategories.DoubleCategories.Core.DoubleCats"))
    return describe("is tried by test:versions", { skip: "this UniMath has no double categories" }, () => {});

  it("has its squares solved, narrowed, scripted and drawn", async () => {
    const compiled = await accepts(read("test/adapters/Squares.v"));
    const [rows, strings] = [compiled.read("squares.svg"), compiled.read("strings.tex")];
    for (const picture of [rows, strings]) assert.doesNotMatch(picture, /transport|moved|,,/);
    for (const wire of ["h", "k", "u", "v", "t"]) assert.match(strings, new RegExp(`${wire}_\\{?1`));
    assert.doesNotMatch(strings, /unitor|comp/);
  });

  it("has an example", () => accepts(read("examples/double/Companions.v")));

  describe("after Verity", () => {
    const squares = `∏ (v : a -|-> a) (h : a --> a) (r s : square_double_bicat h h v v)`;
    const unit = `${squares}, lunitor _ ▹s (id_v_square_bicat _ ⋆v r) = lunitor _ ◃s r`;

    it("has an example", () => accepts(read("examples/double/Verity.v")));

    it("gets a plain proof", async () => {
      assert.match(await plainProof(verityHeader(), unit), /lunitor_v_comp_square/);
    });

    it("says which parts differ", () =>
      refuses(
        `${verityHeader()}\nGoal ${squares}, r ⋆v s = s ⋆v s. intros. diagram solve.`,
        /not proved: r = s\s+The two sides have different normal forms/,
      ));

    it("does not take a loop for an identity", () =>
      refuses(
        `${verityHeader()}\nGoal ${squares} (loop : v ==> v), loop ◃s r = r. intros. diagram solve only.`,
        /not proved: loop = id₂ v/,
      ));

    it("names the module that it lacks", () =>
      refuses(
        `${verityHeader(["VerityDoubleBicat"])}\nGoal ${unit}. intros. diagram solve only.`,
        /Require\s+UniMath\S+DerivedLaws\./,
      ));
  });

  it("gets a plain proof", async () => {
    const goal = `∏ (v : a -->v a) (h : a -->h a) (s t : square v v h h) p q,
      transportf_square p q (s ⋆v id_v_square _) ⋆h t = transportf_square (v₁' := v) (idpath _) (idpath _) (s ⋆h t)`;
    assert.match(await plainProof(GLOBULAR_SQUARES.header, goal), /id_two_disp_right/);
  });

  it("has its declaration checked", async () => {
    const text = declared("DiagramDouble", "Diagram Double Category");
    const wrong = text.replace("DoubleCats.lunitor_square", "DoubleCats.runitor_square");
    const { output } = await accepts(`${GLOBULAR_SQUARES.header}\nEnd Random.\nFail ${wrong}${text}`, SHOW_FAILURES);
    assert.deepEqual(wrongFields(output), ["left_unitor_naturality"]);
  });
});

const OWN = `${CORE}${RECORD}${declaration(FIELDS)}
Definition uip (A : Type) := forall (x y : A) (p q : x = y), p = q.
Record SetCat := { cat :> Cat; homs_are_sets a b : uip (arr cat a b) }.
Parameter fibre : forall A (P : A -> Type) i (x y : P i), uip A -> existT P i x = existT P i y -> x = y.
Parameter pairs : forall A (P : A -> Type) i j (p : i = j) x y, eq_rect i P x j p = y -> existT P i x = existT P j y.
Parameter product : forall A B, uip A -> uip B -> uip { _ : A & B }.
Record Shape (C : SetCat) := { line : C -> C -> Type; cell {a b c d} : line a b -> line c d -> arr C a c -> arr C b d -> Type }.
Definition move {C} {S : Shape C} {a b c d} {h : line C S a b} {k : line C S c d} {u u' v v'} (p : u = u') (q : v = v') s :=
  eq_rect u (fun u => cell C S h k u v') (eq_rect v (fun v => cell C S h k u v) s v' q) u' p.
Record Cells (C : SetCat) := {
  shape :> Shape C;
  flat {a b} (h : line C shape a b) : cell C shape h h (id C a) (id C b);
  stack {a b c d e f} {h : line C shape a b} {k : line C shape c d} {l : line C shape e f} {u v u' v'} :
    cell C shape h k u v -> cell C shape k l u' v' -> cell C shape h l (comp C _ _ _ u u') (comp C _ _ _ v v');
  stack_assoc a b c d e f g i (h : line C shape a b) (k : line C shape c d) (l : line C shape e f) (m : line C shape g i)
    u v u' v' u'' v'' (r : cell C shape h k u v) (s : cell C shape k l u' v') (t : cell C shape l m u'' v'') :
    move (assoc C _ _ _ _ _ _ _) (assoc C _ _ _ _ _ _ _) (stack r (stack s t)) = stack (stack r s) t;
  flat_stack a b c d (h : line C shape a b) (k : line C shape c d) u v (s : cell C shape h k u v) :
    move (id_left C _ _ _) (id_left C _ _ _) (stack (flat h) s) = s;
  stack_flat a b c d (h : line C shape a b) (k : line C shape c d) u v (s : cell C shape h k u v) :
    move (id_right C _ _ _) (id_right C _ _ _) (stack s (flat k)) = s }.
Diagram Displayed Abbreviation move.
`;

it("takes a two-sided displayed category of the user's own, with a horizontal composition", async () => {
  const fields = `Diagram Displayed Category (hom := cell) (identity := flat) (compose := stack)
    (associativity := stack_assoc) (left_identity := flat_stack) (right_identity := stack_flat)
    (transport := eq_rect) (pairs := sigT) (first := projT1) (second := projT2) (pair_path := pairs) (fibre_path := fibre)
    (is_set := uip) (homsets := homs_are_sets)`;
  const { output } = await accepts(
    `${OWN}Fail Diagram Displayed Abbreviation fibre.
     Fail ${fields}.
     ${fields} (product_is_set := product).
     Parameter beside : forall C (D : Cells C) a (h : line C D a a) u v w, cell C D h h u v -> cell C D h h v w -> cell C D h h u w.
     Goal forall C (D : Cells C) a (h : line C D a a) u v w (s : cell C D h h u v) (t : cell C D h h v w) p q,
       move p q (beside C D a h _ _ _ (stack C D s (flat C D h)) (stack C D t (flat C D h))) = beside C D a h u v w s t.
     Proof. intros. diagram solve. Qed.`,
    { flags: SHOW_FAILURES.flags.slice(-1) },
  );
  assert.match(output, /fibre is not a transparent definition/);
  assert.match(output, /needs the field product_is_set/);
});

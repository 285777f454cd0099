import assert from "node:assert/strict";
import { before, describe, it } from "node:test";
import { PRELUDE } from "../support/coq";
import { extracted, goalsShown, proofOf, WITHOUT_PLUGIN } from "./extract";

const SOURCE = `Require Import UniMath.Foundations.All UniMath.CategoryTheory.limits.pullbacks.
Require Import UniMath.CategoryTheory.Monads.RelativeMonads.
${PRELUDE}
Module Helpers.
  Lemma inverse_help (C : category) (a b : C) (i : z_iso a b) : i · inv_from_z_iso i = identity a.
  Proof. apply z_iso_inv_after_z_iso. Qed.
End Helpers.

Section Proofs.
Context (C D : category) (F G : C ⟶ D) (α : F ⟹ G) (a b c d : C).
Context (f f' : a --> b) (g g' : b --> c) (h h' : c --> d) (k : a --> c) (m : b --> d).

Lemma one_face (H : f = f') : f = f'.
Proof. diagram solve. Qed.

Lemma no_face : f · g = f · g.
Proof. diagram solve. Qed.

Lemma two_faces (H : g · h = m) (K : f · m = k · h') : f · g · h = k · h'.
Proof.
  diagram solve.
Qed.

Lemma under_functor (H : f · g = k) : # F f · # F g = # F k.
Proof. diagram solve. Qed.

Lemma natural : # F f · # F g · α c = α a · # G (f · g).
Proof. diagram solve. Qed.

Lemma inside_operator (op : a --> c -> a --> d) (H : f = f') : op (f · g) = op (f' · g).
Proof. diagram solve. Qed.

Definition apply_to (_ : C) (op : a --> b -> a --> d) (u : a --> b) : a --> d := op u.

Lemma respelled_operator (op : a --> b -> a --> d) (H : f = f') : op f = apply_to a op f'.
Proof. diagram solve. Qed.

Lemma inverse (i : z_iso b c) : f · i · inv_from_z_iso i = f.
Proof. diagram solve. Qed.

Lemma by_helper (i : z_iso b c) : i · inv_from_z_iso i = identity b.
Proof. diagram solve only Helpers.inverse_help. Qed.

Lemma many_faces (H : f = f') (K : g = g') (L : h = h') (M : g' · h' = m) : f · g · h · identity d = f' · m.
Proof.
  diagram solve.
Qed.

Lemma many_brackets (e : a --> a) (H : f · g = k)
  : e · (e · (e · (e · (f · (g · h))))) = e · e · e · e · k · h.
Proof.
  diagram solve.
Qed.

Lemma long_chain (e0 e1 e2 e3 e4 e5 : a --> a)
  (first_of_some_hypotheses : e0 · e0 = e1) (second_of_some_hypotheses : e1 · e1 = e2)
  (third_of_some_hypotheses : e2 · f = f') (fourth_of_some_hypotheses : f' · g = k)
  (fifth_of_some_hypotheses : k · h = e3 · f · m)
  : e0 · e0 · e1 · (f · g) · h = e3 · (f · m).
Proof.
  diagram solve.
Qed.

Lemma premises (p : b --> d) (P : Pullback p h) (u v : a --> P)
  (H : u · PullbackPr1 P = f) (H' : v · PullbackPr1 P = f)
  (K : u · PullbackPr2 P = k) (K' : v · PullbackPr2 P = k) : u = v.
Proof.
  diagram solve.
Qed.

Lemma bullets (H : g · h = m) (K : f · m = k · h') : unit × (unit × (f · g · h = k · h')).
Proof.
  split.
  - exact tt.
  - split.
    + exact tt.
    + diagram solve.
Qed.

Lemma long_names (an_arrow_with_a_long_name_of_its_own : a --> b)
  (a_hypothesis_with_a_long_name_of_its_own : g · h = m)
  : # G (an_arrow_with_a_long_name_of_its_own · g) · # G h = # G (an_arrow_with_a_long_name_of_its_own · m).
Proof.
  diagram solve.
Qed.

Lemma fills_hole (H : f · g = k) : ∑ u, f · g = u.
Proof.
  eexists. diagram exec "merge Goal-0 H
succeed".
Qed.

Lemma used_twice (e e' e'' : a --> a) (H : e = e') (K : e' = e'') : e · e = e'' · e''.
Proof.
  diagram exec "state ""e = e''"" as Both
solve Both
rewrite e to e'' by Both in Goal-0
rewrite e to e'' by Both in Goal-0
succeed".
Qed.

Lemma hidden_coercion (R R' : RelMonad F) (β : RelMonadMor R R')
  : # F f · r_eta R' b = # F f · r_eta R b · (β : RelMonadMor_data R R') b.
Proof.
  diagram solve using (r_eta_α (RelMonadMor_axioms_from_RelMonadMor β)).
Qed.

Lemma half (i : is_z_isomorphism f) : f · is_z_isomorphism_mor i = identity a.
Proof. diagram solve using (is_z_isomorphism_is_inverse_in_precat i). Qed.

Lemma by_tactic (H : unit -> g = g') : f · g = f · g'.
Proof.
  diagram exec "shrink Goal-0
prove Goal-0 by ""exact (H tt)""
succeed".
Qed.

Lemma several (H : f = f') (K : g = g') : (f · g = f' · g) × (f · g · h = f · (g' · h)).
Proof.
  split; diagram solve.
Qed.

Lemma selected (H : f = f') (K : g = g') : (f · g = f' · g) × (f · g · h = f · (g' · h)).
Proof. split. all: diagram solve. Qed.

Lemma parallel (H : f = f') (K : g = g') : (f · g = f' · g) × (f · g · h = f · (g' · h)).
Proof. split. par: diagram solve. Qed.

Lemma parallel_within (H : f = f') (K : g = g') : (unit → f · g = f' · g) × (unit → f · g · h = f · (g' · h)).
Proof. split. Timeout 600 par: intro; diagram solve. Qed.

Lemma second (H : f = f') (K : g = g') : unit × (f · g · h = f' · (g' · h)).
Proof. split. 2: diagram solve. exact tt. Qed.

Lemma each_its_own (H : f = f') (K : g = g') : (f · g = f' · g) × (f · g · h = f' · (g' · h)).
Proof. split; [diagram solve | solve [diagram solve]]. Qed.

Lemma some_fail (H : f = f') : (f · g = f' · g) × unit × (f' · m = f · m).
Proof. repeat split; try diagram solve. Qed.

Lemma none_work : unit.
Proof. try diagram solve. Fail diagram solve. exact tt. Qed.

Lemma exported (H : f = f') : f = f'.
Proof.
  diagram export "never.svg".
  exact H.
Qed.

Lemma one_open (H : f · g = k) : f · (g · h) = k · h'.
Proof.
  diagram norm.
  Show.
Abort.

Lemma two_open : f · g · h = f' · g · h'.
Proof.
  diagram exec "state h = h' as Last
state f = f' as First
rewrite f to f' by First in Goal-0
rewrite h to h' by Last in Goal-0
succeed".
  Show.
Abort.

Lemma unused_open (H : f = f') : f · g = f' · g.
Proof.
  diagram exec "state h = h'
rewrite f to f' by H in Goal-0
succeed".
  Show.
Abort.

Lemma open_premises (p : b --> d) (P : Pullback p h) (u v : a --> P) : # F u = # F v.
Proof.
  diagram exec "rewrite ""# F u"" to ""# F v"" by ""MorphismsIntoPullbackEqual (isPullback_Pullback P)""
succeed".
  Show.
Abort.

Lemma open_in_arrow (p : b --> d) (P : Pullback p h) (u : a --> P) : u · PullbackPr1 P = f.
Proof.
  diagram exec "apply ""PullbackArrow_PullbackPr1 P a f k"" as Factors
state ""u = PullbackArrow P a f k ?H"" as Unique
solve Goal-0
succeed".
  Show.
Abort.
End Proofs.
`;

describe("plain proofs for UniMath", () => {
  let text;
  const reads = (name, ...lines) => assert.equal(proofOf(text, name), lines.join("\n"));
  before(async () => (text = await extracted(SOURCE)));

  it("mention nothing of ours, and no automation", () => {
    assert.doesNotMatch(text, /diagram/i);
    assert.doesNotMatch(text.replace("repeat split", ""), /\b(repeat|cbn|match)\b/);
  });

  it("stay within 100 columns", () => {
    const written = text.split("\n").filter((line) => !SOURCE.includes(line));
    assert.deepEqual(
      written.filter((line) => [...line].length > 100),
      [],
    );
  });

  it("leave the same goals, in the same order", async () => {
    const [before, after] = [await goalsShown(SOURCE), await goalsShown(text, { env: WITHOUT_PLUGIN })];
    assert.match(before, /h = h'[^]*f = f'/);
    assert.equal(after, before);
  });

  it("are one term where that is short", () => {
    reads("no_face", "Proof. apply idpath. Qed.");
    reads("one_face", "Proof. exact H. Qed.");
    reads("inside_operator", "Proof. exact (maponpaths (λ x, op (x · g)) H). Qed.");
  });

  it("rewrite and apply as people do, and fit the bullets", () => {
    reads("under_functor", "Proof.", "  rewrite <- H.", "  apply pathsinv0, functor_comp.", "Qed.");
    reads("inverse", "Proof.", "  rewrite <- assoc, z_iso_inv_after_z_iso.", "  apply id_right.", "Qed.");
    const steps = "    + rewrite <- K, <- H.\n      apply pathsinv0, assoc.";
    reads("bullets", "Proof.", "  split.", "  - exact tt.", "  - split.", "    + exact tt.", steps, "Qed.");
  });

  it("take many faces in one sentence, and many brackets in one step", () => {
    assert.match(proofOf(text, "many_faces"), /^Proof\.\n {2}(now )?rewrite [^\n]*\.\n( {2}apply [^\n]*\.\n)?Qed\.$/);
    assert.match(proofOf(text, "many_brackets"), /^Proof\.\n {2}(now )?rewrite <- H, !assoc(; reflexivity)?\.\nQed\.$/);
  });

  it("go on in a new sentence when a line is full", () =>
    assert.match(proofOf(text, "long_chain"), /^Proof\.\n( {2}rewrite [^\n]*\.\n){2}( {2}apply [^\n]*\.\n)?Qed\.$/));

  it("cite the public lemma for a helper that is not imported", () =>
    reads("by_helper", "Proof. exact (z_iso_inv_after_z_iso i). Qed."));

  it("prove a lemma's premises in turn", () =>
    assert.match(proofOf(text, "premises"), /refine \(MorphismsIntoPullbackEqual .* _ _\)\.\n {2}\{[^]*\}\n/));

  it("prove once what is used twice", () => assert.match(proofOf(text, "used_twice"), /assert \(H0 : e = e''\)\./));

  it("keep the user's own tactic", () =>
    reads("by_tactic", "Proof.", "  apply maponpaths.", "  exact (H tt).", "Qed."));

  it("leave out a term that Coq prints but cannot read", () =>
    reads(
      "hidden_coercion",
      "Proof.",
      "  rewrite <- assoc.",
      "  apply maponpaths.",
      "  exact (! r_eta_α β b).",
      "Qed.",
    ));

  it("show the coercion under half of a conjunction", () =>
    reads("half", "Proof. exact (pr1 (is_z_isomorphism_is_inverse_in_precat i)). Qed."));

  it("give each goal of a tactical its own proof", () => {
    const branches = ["  { exact (maponpaths (λ x, x · g) H). }", "  { rewrite K.\n    apply pathsinv0, assoc. }"];
    reads("several", "Proof.", "  split.", ...branches, "Qed.");
    reads("selected", "Proof. split.", ...branches, "Qed.");
    reads("parallel", "Proof. split.", ...branches, "Qed.");
    assert.match(proofOf(text, "second"), /2: \{ rewrite [^}]*\. \}\s+exact tt\./);
  });

  it("drop what proves nothing", () => {
    reads("none_work", "Proof. try fail. exact tt. Qed.");
    reads("exported", "Proof.", "  exact H.", "Qed.");
  });
});

it("a proof of hundreds of steps is one term, which hides no name and leaves the open face", async () => {
  const loops = "t1 · (".repeat(220) + "t2" + ")".repeat(220);
  const text = `${PRELUDE}Definition t3 (C : category) := C.
Lemma long (C : category) (a : t3 C) (t1 t2 t4 : a --> a) : ${loops} = ${"t1 · ".repeat(220)}t4.
Proof. diagram norm. Show. Abort.
`;
  const plain = await extracted(text);
  assert.match(proofOf(plain, "long"), /enough \(H : t2 = t4\)\.\s+\{ exact \(let t5 := /);
  assert.equal(await goalsShown(plain, { env: WITHOUT_PLUGIN }), await goalsShown(text));
});

it("a plain proof spells no implicit argument of an operator that it rewrites under", async () => {
  const text = await extracted(`Require Import UniMath.CategoryTheory.limits.binproducts.
Require Import UniMath.CategoryTheory.FunctorCategory.
${PRELUDE}
Lemma natural (C D : category) (P : BinProducts D) (F G : C ⟶ D) (H K : [C, D] ⟶ [C, D]) (α : H ⟹ K) (a b : C) (f : a --> b)
  : BinProductOfArrows D (P _ _) (P _ _) (# (H F : C ⟶ D) f · (α F : (H F : C ⟶ D) ⟹ (K F : C ⟶ D)) b)
      (# (H G : C ⟶ D) f · (α G : (H G : C ⟶ D) ⟹ (K G : C ⟶ D)) b)
  = BinProductOfArrows D (P _ _) (P _ _) ((α F : (H F : C ⟶ D) ⟹ (K F : C ⟶ D)) a · # (K F : C ⟶ D) f)
      ((α G : (H G : C ⟶ D) ⟹ (K G : C ⟶ D)) a · # (K G : C ⟶ D) f).
Proof.
  diagram solve.
Qed.
`);
  assert.match(proofOf(text, "natural"), /^Proof\.\n {2}[^@]*nat_trans_ax[^@]*\nQed\.$/);
});

it("a plain proof writes no name that Coq has made up for an evar", () =>
  extracted(`Require Import UniMath.CategoryTheory.DisplayedCats.Core.
${PRELUDE}Local Open Scope mor_disp_scope.
Goal ∏ (C : category) (D : disp_cat C) (a b : C) (f : a --> b) (aa : D a) (bb : D b) (ff : aa -->[f] bb),
  ∑ p, transportf _ p (ff ;; id_disp bb) = ff.
Proof. intros. eexists. diagram solve. Unshelve. apply id_right. Qed.
`));

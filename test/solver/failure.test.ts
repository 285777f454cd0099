import { it } from "node:test";
import { CORE, declaration, FIELDS, RECORD } from "../adapters/own";
import { PRELUDE, refuses } from "../support/coq";
import { goals } from "./goals";

const CONTEXT = `Section Squares.
Context (C : category) (a b c x y z : C).
Context (f : a --> b) (g : b --> c) (p : a --> x) (q : b --> y) (r : c --> z) (h : x --> y) (k : y --> z).`;
const HALF = "f · q = p · h → f · (g · r) = p · (h · identity y · k)";

goals("a goal that is not solved", CONTEXT, ({ leaves, runs }) => {
  leaves("shows both sides in normal form", HALF, /Left side: f · g · r .* Right side: p · h · k /);
  leaves("shows how far a side was rewritten", HALF, /rewrites in 1 step to: f · q · k /);
  leaves("shows the smallest missing face", HALF, /Missing face: g · r = q · k /);
  runs(
    "is left as that face by diagram norm",
    `(unit → nat → ∏ P : UU, P) → ${HALF}`,
    "diagram norm; lazymatch goal with |- g · r = q · k => exact (X tt 0 _) end",
  );
  runs("is closed by diagram norm when it can be", "f · q = p · h → f · q · k = p · h · k", "diagram norm");
  leaves(
    "says that the face is only sufficient",
    HALF,
    /only sufficient: it drops the arrows that both sides begin with/,
  );
  leaves(
    "asks for a hypothesis, and no lemma, where all is variables",
    "f · q = p · h",
    /nothing relates them\. Add the hyp/,
  );
  leaves(
    "shows only the two ends of a long side",
    `∏ (first last middle : a --> a), first${" · middle".repeat(80)} · last = first`,
    /Left side: first( · middle){1,20} ·? ?\[…\] .{1,170} · last no rewrite/,
  );
  leaves(
    "ends though a rule can make a functor's box larger for ever",
    "∏ (F : C ⟶ C) (e : a --> a), #F e · #F e = #F e → #F e = #F (identity a)",
  );
  leaves("is no equation", "nat", /not an equation between morphisms: nat/);
  leaves("is an equation of numbers", "0 = 0", /its sides have type nat/);
});

it("names a term after using that is no equation", () =>
  refuses(
    `${PRELUDE}${CONTEXT}\nGoal f = f. diagram solve using 3.`,
    /"3" has type nat, which does not end in an equation/,
  ));

it("names each term after using that never matched", () =>
  refuses(
    `${PRELUDE}${CONTEXT}\nGoal f · q = p · h. diagram solve using @z_iso_inv_after_z_iso.`,
    /z_iso_inv_after_z_iso never matched/,
  ));

it("prints the library's own equality sign", () =>
  refuses(
    `${CORE}${RECORD}${declaration(FIELDS)}Notation "f ≡ g" := (f = g) (at level 70).
    Goal forall (C : Cat) (a : C) (f g : arr C a a), f ≡ g. intros. diagram solve.`,
    /Missing face: f ≡ g/,
    { flags: [] },
  ));

it("stops sooner with less effort", () =>
  refuses(
    `${PRELUDE}${CONTEXT}\nSet Diagram Effort 1.\nGoal ∏ u v : a --> a, u = u · v · u → v = v · v · u → u = identity a. intros. diagram solve.`,
    /within the bound on the search[^]*"Set Diagram Effort 4" raises/,
  ));

it("advises four times the user's effort, though the search has had only a share of it", () =>
  refuses(
    `${PRELUDE}${CONTEXT}\nSet Diagram Effort 2.
    Goal ∏ u v : a --> a, u = u · v · u → v = v · v · u → (λ _ : unit, u) = (λ _, identity a). intros. diagram solve.`,
    /"Set Diagram Effort 8" raises/,
  ));

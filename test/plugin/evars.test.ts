/** What a proof leaves unfilled is found in the context or becomes a goal. Qed never finds out first. */
import assert from "node:assert/strict";
import { it } from "node:test";
import { accepts, PRELUDE, refuses } from "../support/coq";

const CANCEL = `${PRELUDE}Definition cancels {C : category} {b c : C} (m : b --> c) := ∥ ∏ a (f g : a --> b), f · m = g · m → f = g ∥.
Lemma cancel {C : category} {a b c : C} (f g : a --> b) (m : b --> c) (M : cancels m) (E : f · m = g · m) : f = g.
Proof. revert M. apply factor_through_squash. apply homset_property. intro M. apply M, E. Qed.
Section S. Context (C : category) (a b c : C) (f g : a --> b) (m : b --> c).
`;
const APPLY = 'diagram exec "apply cancel E:H p0:Goal-0\nsucceed".';

it("fills a side condition from the context, or else leaves it as a goal", () =>
  accepts(`${CANCEL}
    Goal cancels m → f · m = g · m → f = g. Proof. intros M H. ${APPLY} Qed.
    Goal unit × cancels m → f · m = g · m → f = g.
    Proof. intros M H. ${APPLY} exact (pr2 M). Qed. End S.`));

it("never guesses an arrow", () =>
  accepts(`${CANCEL}
    Goal f = g.
    Proof.
      diagram exec "draw a to b as u\nstate ""f = ?u"" as One\nstate ""?u = g"" as Two\nrewrite f to u by One\nrewrite u to g by Two\nsucceed".
      3: match goal with |- a --> b => exact g end.
      2: apply idpath.
      match goal with |- f = g => idtac end.
    Abort. End S.`));

it("refuses a recursive call that Qed would, and takes one that it accepts", async () => {
  const power = `${PRELUDE}Fixpoint power {C : category} {a : C} (u : a --> a) n : a --> a :=
      match n with O => identity a | S n => u · power u n end.
    Fixpoint commutes (C : category) (a : C) (u : a --> a) n {struct n} : power u n · u = u · power u n. Proof.`;
  await refuses(`${power} diagram solve.`, /recursive call on an argument that is not smaller/);
  await accepts(`${power} destruct n; cbn; [| pose proof (commutes C a u n) ]; clear commutes; diagram solve. Qed.`);
});

it("warns of an engine that cannot start, where a tactical hides the error", async () => {
  const { stderr } = await accepts(
    `${PRELUDE}Goal ∏ (C : category) (a : C), identity a = identity a. intros. try diagram exec "succeed". Abort.`,
    {
      flags: ["-noinit", "-indices-matter", "-type-in-type"],
      env: { COMDIAG_ENGINE: "/no/such/engine" },
    },
  );
  assert.match(stderr.replace(/\s+/g, " "), /Warning: The diagram engine does not work.*comdiag doctor/);
});

/** The rule for a change, on pairs of texts that a real Coq runs. */
import assert from "node:assert/strict";
import { join } from "node:path";
import { describe, it } from "node:test";
import { Checker } from "../../engine/project/checker";
import { findToplevel } from "../../engine/project/programs";
import { Baseline } from "../../engine/safety/baseline";
import { sift } from "../../engine/safety/sift";
import { coqEnvironment, temporaryDirectory } from "../support/coq";

/** The text has `«old|new»` at the place that changes. */
async function harmOf(marked, options = {}) {
  const { 0: whole, 1: old, 2: text, index: start } = /«(.*?)\|(.*?)»/s.exec(marked);
  const directory = temporaryDirectory();
  const project = { kind: "project", directory, flags: ["-Q", directory, "P"] } as const;
  const env = await coqEnvironment();
  const checker = new Checker({ program: findToplevel(), project, file: join(directory, "A.v"), env });
  try {
    const baseline = await Baseline.of(checker, marked.replace(whole, old), options);
    return (await baseline.harmOf([{ start, end: start + old.length, text }]))?.reason;
  } finally {
    await checker.stop();
  }
}

const allows = async (text, options?) => assert.equal(await harmOf(text, options), undefined);
const refuses = async (text, reason, options?) => assert.match((await harmOf(text, options)) ?? "no harm", reason);

const AXIOM = "Axiom magic : True. Lemma hidden : True. Proof. exact magic. Qed.";
const GAINS = "Lemma l : True. Proof. «exact I|exact hidden». Qed.";

describe("a change may", () => {
  it("give an opaque proof another term, and fewer axioms", () =>
    allows(`${AXIOM} Lemma l : True. Proof. «exact hidden|exact I». Qed.`));

  it("renumber the universes that follow it, in functors too", () =>
    allows(`Lemma l : True. Proof. «idtac|pose (a := Type); pose (b := Type)». exact I. Qed.
      Definition both (A B : Type) : Type := (A * B)%type.
      Record box := { carrier : Type; point : carrier }.
      Polymorphic Definition same (A : Type) (a : A) := a.
      Definition used (A : Type) := same A.
      Module Type S. Set Primitive Projections. Record r := { field : nat }. End S.
      Module F (M : S). Definition get (x : M.r) := x.(M.field). End F.`));

  it("free a polymorphic lemma of a bound by a universe of Coq's library", () =>
    allows("Polymorphic Lemma l@{u} (A : Type@{u}) (a : A) : True. Proof. «exact (fst (I, a))|exact I». Qed."));

  it("change the subproofs of abstract", () =>
    allows(`Definition d (H : 1 = 1) : { n | n = 1 }. Proof. exists 1. abstract «exact H|reflexivity». Defined.`));
});

describe("a change may not", () => {
  it("add an axiom, however deep it lies", () => refuses(`${AXIOM} ${GAINS}`, /^P\.A\.l would assume P\.A\.magic$/));

  for (const [scope, opening, closing] of [
    ["a functor", "Module Type S. End S. Module M (X : S).", "End M."],
    ["a sealed module", "Module Type S. End S. Module M : S.", "End M."],
    ["a module type", "Module Type M.", "End M."],
  ])
    it(`add one in ${scope}`, () => refuses(`${AXIOM} ${opening} ${GAINS} ${closing}`, /M\.l would assume/));

  it("rest on a fixed point that was not checked", () =>
    refuses(
      `Unset Guard Checking. Fixpoint loop (n : nat) : True := loop n. Set Guard Checking.
      Lemma l : True. Proof. «exact I|exact (loop 0)». Qed.`,
      /would assume P\.A\.loop/,
    ));

  it("rest on a lemma whose universes were not checked", () =>
    refuses(
      `Unset Universe Checking. Lemma hidden : True. Proof. exact I. Qed. Set Universe Checking. ${GAINS}`,
      /would assume Type : Type/,
    ));

  it("change a transparent value", () =>
    refuses("Definition d : nat. Proof. exact «0|1». Defined.", /^P\.A\.d is transparent/));

  it("change a local definition", () =>
    refuses("Section S. Let n : nat. Proof. exact «0|1». Defined. End S.", /^n is transparent/));

  it("fill a hole of the statement in another way", () =>
    refuses("Lemma l : ltac:(exact (0 = «0|0 + 0»)). Proof. reflexivity. Qed.", /type of P\.A\.l/));

  it("drop a section variable from a Program definition", () =>
    refuses(
      `Require Coq.Program.Tactics. Section S. Context (H : 1 = 1). Local Obligation Tactic := idtac.
      Program Definition d : { n | n = 1 } := exist _ 1 _. Next Obligation. «exact H|reflexivity». Qed. End S.`,
      /other section variables/,
    ));

  const LIFT = "(A : Type) (B : Type) : True. Proof. «idtac|pose (x := (ltac:(let T := type of B in exact (A : T))))».";
  const lifting = (keyword) => `${keyword} l ${LIFT} exact I. Qed.`;
  it("constrain the universes of a polymorphic lemma", () =>
    refuses(lifting("Polymorphic Lemma"), /l would gain the universe constraint @0 <= @1/));

  it("constrain those of a monomorphic one", () => refuses(lifting("Lemma"), /would gain the universe constraint/));

  it("bound a polymorphic lemma by a global universe", () =>
    refuses(
      `Definition fixed (A : Type) := I.
      Polymorphic Lemma l (A : Type) : True. Proof. exact «I|(fixed A)». Qed.`,
      /l would gain the universe constraint @0 <= /,
    ));

  it("break the rest of the file", () => refuses("Definition «d|e» := 0. Check d.", /reference d was not found/));
});

describe("a draft", () => {
  const draft = { isDraft: true };
  const around = (text) => `${AXIOM} Lemma broken : False. Proof. fail. Qed. ${text} Check unheard_of. Check 0.`;

  it("counts as far as Coq accepts it", () => allows(around("Lemma l : True. Proof. «exact I|auto». Qed."), draft));
  it("keeps the rule up to there", () => refuses(around(GAINS), /would assume/, draft));
  it("gets no further broken proof", () =>
    refuses(around("Lemma l : True. Proof. «exact I|idtac». Qed."), /l would not be proved/, draft));
});

it("keeps all the changes that do no harm", async () => {
  const objection = async (numbers) => (numbers.includes(2) || numbers.includes(6) ? "harm" : undefined);
  const { kept, dropped } = await sift([1, 2, 3, 4, 5, 6, 7], objection);
  assert.deepEqual(
    [kept, dropped.map(([number]) => number)],
    [
      [1, 3, 4, 5, 7],
      [2, 6],
    ],
  );
});

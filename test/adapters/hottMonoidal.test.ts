import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { describe, it } from "node:test";
import { HOTT } from "../../engine/install/libraries";
import { findModule } from "../../engine/install/toolchain";
import { extracted } from "../plain/extract";
import { accepts, refuses, toolchain } from "../support/coq";

const inSection = (text: string) => `From HoTT Require Import Basics WildCat.Core WildCat.Equiv WildCat.NatTrans.
From HoTT Require Import WildCat.Bifunctor WildCat.Monoidal.
From CommutativeDiagrams Require Import HoTTMonoidal.
Section Tensors.
Context (A : Type) (F : A -> A -> A) (I : A) \`{IsSymmetricMonoidal A F I} (a b x y : A) (f f' : a $-> b) (g : x $-> y).
Local Notation lu := (left_unitor (F := F) (unit := I)).
Local Notation ru := (right_unitor (F := F) (unit := I)).
${text}
End Tensors.
`;

const WHISKERED =
  "associator b y a $o fmap11 F f (fmap10 F g a) $== fmap10 F (fmap01 F b g $o fmap10 F f' x) a $o associator a x a";

describe("the HoTT library's wild monoidal categories", async () => {
  const monoidal = findModule(await toolchain(), "HoTT.WildCat.Monoidal");
  if (!monoidal) {
    return describe("are tried by test:versions", { skip: "this HoTT is older than WildCat.Monoidal" }, () => {});
  }
  const isOld = !readFileSync(monoidal.replace(/o$/, ""), "utf8").includes("hexagon_identity_inv_assoc");

  it("lets a script cross two wires that the goal does not cross, or says that this HoTT has no symmetry", () => {
    const text = inSection(`Lemma crossing (m : F a a $-> a) : m $o Id _ $== m.
      Proof. diagram exec "state [a × a; a × a] = [a ⊗ a] as Twice
        solve Twice
        solve Goal-0
        succeed". Qed.`);
    const options = { flags: HOTT.flags };
    return isOld
      ? refuses(text, /neither this category nor the context gives a symmetry/, options)
      : accepts(text, options);
  });

  it("decides coherence, uses a hypothesis under whiskers, and refuses a false equation", () =>
    accepts(
      inSection(`Lemma unitors : cate_fun (lu I) $== ru I. Proof. diagram solve. Qed.
Lemma whiskered (E : f $== f') : ${WHISKERED}. Proof. diagram solve. Qed.
Lemma wrong : braid (F := F) a a $== Id _. Proof. Fail diagram solve. Abort.`),
      { flags: HOTT.flags },
    ));

  it("matches a quantified hypothesis modulo the structure", () =>
    accepts(
      inSection(`Lemma unital (m : forall x, F x x $-> x) (e : forall x, I $-> x)
  (Unit : forall x, m x $o fmap10 F (e x) x $== lu x) :
  fmap10 F (m a) b $o associator a a b $o fmap10 F (e a) (F a b) $== lu (F a b).
Proof. diagram solve only. Qed.`),
      { flags: HOTT.flags },
    ));

  it("decides symmetry", { skip: isOld && "this HoTT has only one form of the hexagon" }, () =>
    accepts(inSection("Lemma crossing : lu a $o braid a I $== ru a. Proof. diagram solve. Qed."), {
      flags: HOTT.flags,
    }),
  );

  it("writes a plain proof with none of the adapter's definitions", async () => {
    const lemma =
      "Lemma slides : lu b $o fmap01 F I f $o (lu a)^-1$ $o ru a $== ru b $o fmap10 F f I.\nProof. diagram solve only. Qed.";
    assert.doesNotMatch(await extracted(inSection(lemma), {}, HOTT.flags), /Wild\./);
  });
});

import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { HOTT } from "../../engine/install/libraries";
import { findModule } from "../../engine/install/toolchain";
import { extracted } from "../plain/extract";
import { accepts, toolchain } from "../support/coq";

const inSection = (text: string) => `From HoTT Require Import Basics WildCat.Core WildCat.AbEnriched WildCat.EpiStable.
From CommutativeDiagrams Require Import HoTTAdditive.
Local Open Scope mc_add_scope.
Section Sums.
Context {A : Type} \`{IsAbEpiStable A} (a b c : A) (f g : a $-> b) (h k : b $-> c).
${text}
End Sums.
`;

describe("sums in the HoTT library's wild categories", async () => {
  if (!findModule(await toolchain(), "HoTT.WildCat.AbEnriched")) {
    return describe("are tried by test:versions", { skip: "this HoTT is older than WildCat.AbEnriched" }, () => {});
  }

  it("are distributed, cancelled and rewritten", () =>
    accepts(
      inSection(`Lemma expanded : (h - k) $o (f + g) + k $o g $== - (k $o f - h $o g) + h $o f.
Proof. diagram solve. Qed.
Lemma corrected (u : a $-> c) : k $o g $== u - h $o f -> h $o f + k $o g $== u. Proof. diagram solve. Qed.
Lemma complex \`{!CatIsAbExact f h} : (h + k) $o f $== k $o f. Proof. diagram solve. Qed.
Lemma wrong : h $o (f - g) $== h $o (g - f). Proof. Fail diagram solve. Abort.`),
      { flags: HOTT.flags },
    ));

  it("let the four lemmas be chased", () =>
    accepts(
      inSection(`Context {d a' b' c' d' : A} (l : c $-> d) (f' : a' $-> b') (h' : b' $-> c') (l' : c' $-> d')
  (p : a $-> a') (q : b $-> b') (r : c $-> c') (s : d $-> d')
  (Left : q $o f $== f' $o p) (Middle : r $o h $== h' $o q) (Right : s $o l $== l' $o r)
  \`{!CatIsAbExact h l} \`{!CatIsAbExact f' h'} \`{!Epic p} \`{!Monic s}.
Lemma monic (Complex : h $o f $== 0) \`{!Monic q} : Monic r. Proof. diagram solve. Qed.
Lemma epic (Complex : l' $o h' $== 0) \`{!Epic r} : Epic q. Proof. diagram solve. Qed.
Lemma no_complex \`{!Monic q} : Monic r. Proof. Fail diagram solve. Abort.`),
      { flags: HOTT.flags },
    ));

  it("get a plain proof with none of the adapter's definitions", async () => {
    const lemma = "Lemma difference (E : h $o f $== h $o g) : h $o (f - g) $== 0.\nProof. diagram solve. Qed.";
    assert.doesNotMatch(await extracted(inSection(lemma), {}, HOTT.flags), /diagram/i);
  });
});

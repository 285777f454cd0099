import assert from "node:assert/strict";
import { it } from "node:test";
import { accepts, refuses } from "../support/coq";
import { DECLARED } from "./own";

const flags: string[] = [];
const POLYMORPHIC = DECLARED.replace("Set Primitive", "Set Universe Polymorphism. Set Primitive");

/** None of them follows from the laws by a few rewrites, so their proofs use the coherence theorem. */
const KELLY = "lu C M (ten C M x y) o al C M _ x y == rw C M (lu C M x) y";
const UNITS = "lu C M (one C M) == ru C M (one C M)";
const CROSSING = "lu C M x o swap C M S x (one C M) == ru C M x";

it("adds no universe and no constraint to a polymorphic lemma, opaque or transparent", () =>
  accepts(
    POLYMORPHIC +
      [KELLY, UNITS, CROSSING]
        .flatMap((goal) => ["Qed", "Defined"].map((end) => ({ goal, end })))
        .map(
          ({ goal, end }, i) =>
            `Lemma l${i}@{u v|} (C : Cat@{u v}) (M : Mon@{u v} C) (S : Sym@{u v} C M) (x y : C) : ${goal}.
             Proof. diagram solve. ${end}.\n`,
        )
        .join(""),
    { flags },
  ));

it("relates no universe of a monomorphic library to one of ours", async () => {
  const { stdout } = await accepts(
    `${DECLARED}Lemma kelly C (M : Mon C) (x y : C) : ${KELLY}. Proof. diagram solve. Qed.
     Print kelly. Print Universes.`,
    { flags },
  );
  const [proof = "", graph = ""] = stdout.split("Arguments kelly");
  assert.match(proof, /DiagramCoherence\.coherence/);
  // Each entry is a universe, and then the lines of those above it.
  const ofLibrary = graph.split(/\n(?=\S)/).filter((entry) => /^(Test\.)?Cat\./.test(entry));
  assert.doesNotMatch(ofLibrary.join("\n"), /Diagram/);
});

it("refuses a monoidal category whose equality is in SProp", () =>
  refuses(DECLARED.replace("-> Prop", "-> SProp"), /need an equality in Prop or Type, and this one is in SProp/, {
    flags,
  }));

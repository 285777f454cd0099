import assert from "node:assert/strict";
import { it } from "node:test";
import fc from "fast-check";
import { bracketed } from "../../engine/strict/diagram/brackets";
import { word } from "../../engine/strict/diagram/cell";
import { flatten } from "../../engine/strict/diagram/diagram";
import { accepts, refuses } from "../support/coq";
import { slowFuzzing } from "../support/fuzz";
import { boxBetween, seeded, signature, spellings, valueOf } from "./diagrams";
import { DECLARED, FIELDS, LIBRARY, monoidal, statement } from "./own";

const plainCoq = { flags: [] };

for (const symmetric of [false, true]) {
  it(`proves random diagrams equal to other spellings${symmetric ? ", modulo symmetry" : ""}, and refuses false equations`, () =>
    fc.assert(
      fc.asyncProperty(fc.nat(), async (seed) => {
        const random = seeded(seed);
        const lemmas = Array.from({ length: 8 }, (_, n) => {
          const known = signature(symmetric);
          const [left, right] = spellings(random, known, 1 + random(6), 1 + random(4));
          const holds = `Lemma holds${n} ${statement(known.objects, known.boxes, left, right)}. Proof. diagram solve. Qed.`;
          if (n > 1) return holds;
          const box = boxBetween(() => 1, known, word(left.source), word(left.target));
          const other = bracketed(left.source, [{ offset: 0, box }], left.target);
          assert.notEqual(valueOf(flatten(left)), valueOf(flatten(other)));
          return `${holds}\nLemma fails${n} ${statement(known.objects, known.boxes, left, other)}. Proof. Fail diagram solve. Abort.`;
        });
        await accepts(`${DECLARED}${lemmas.join("\n")}\n`, plainCoq);
      }),
      { ...slowFuzzing(1), endOnFailure: true },
    ));
}

it("names the field that does not fit, and what it should state", () =>
  refuses(
    LIBRARY + monoidal({ ...FIELDS, associator_naturality_first: "al_third" }),
    /The field associator_naturality_first is al_third, which has type .* It should be a term whose type ends in .*al .*==/,
    plainCoq,
  ));

it("asks a setoid for the congruence of each whiskering", () =>
  refuses(
    LIBRARY + monoidal({ ...FIELDS, right_whisker_congruence: undefined }),
    /The field right_whisker_congruence is missing/,
    plainCoq,
  ));

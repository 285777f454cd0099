import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { accepts, coqc, refuses, temporaryDirectory } from "../support/coq";
import { CORE, FIELDS, RECORD, declaration } from "./own";

const wrong = (changes, error) => refuses(CORE + RECORD + declaration({ ...FIELDS, ...changes }), error, { flags: [] });

const GOAL = "Goal forall (C : Cat) a, comp C a a a (id C a) (id C a) = id C a. intros.";

describe("a wrong declaration", () => {
  it("names a missing field", () => wrong({ symmetry: undefined }, /The field symmetry is missing/));

  it("names an unknown field, and lists the others", () =>
    wrong({ assoc: "assoc" }, /no field assoc\. The fields are identity, /));

  it("names an unknown constant", () => wrong({ compose: "cmop" }, /cmop was not found/));

  it("asks for a way to rewrite inside a composite", () =>
    wrong({ congruence: undefined }, /congruence or.*precomposition/));

  for (const [field, name, type, expected] of [
    ["compose", "id", "arr c0 a a", "morphisms in hom a b and hom b c"],
    ["identity", "comp", "arr c0 a b ->", "a result in hom a a"],
    ["associativity", "id_left", "= f", "f · \\(g · h\\) = \\(f · g\\) · h"],
    ["symmetry", "eq_trans", "x = y -> y = z -> x = z", "f = g gives g = f"],
    ["right_identity", "id_left", "= f", "f · identity = f"],
    ["congruence", "eq_sym", "x = y -> y = x", "h f = h g"],
    ["hom", "ob", "Cat -> Type", "two objects"],
    ["equality", "id", "arr c0 a a", "a relation"],
  ]) {
    it(`says which type ${field} has, and what was expected`, () =>
      wrong(
        { [field]: name },
        new RegExp(`The field ${field} is ${name}, which has type .*${type}.* It should be .*${expected}`),
      ));
  }

  it("is refused as a hint if it is no equation", () =>
    refuses(`${CORE}${RECORD}${declaration(FIELDS)}Diagram Hint le_n.`, /le_n does not end in an equation/, {
      flags: [],
    }));
});

describe("a declaration", () => {
  it("is needed", () => refuses(`${CORE}${RECORD}${GOAL} diagram solve.`, /Diagram Category/, { flags: [] }));

  it("ends with its section", () =>
    accepts(
      `${CORE}${RECORD}Section S. ${declaration(FIELDS)} ${GOAL} diagram solve. Qed. End S. ${GOAL} Fail diagram solve. Abort.`,
      { flags: [] },
    ));

  it("comes with the file that is imported", async () => {
    const directory = temporaryDirectory({
      "Mine.v": CORE.replace("Import", "Export") + RECORD + declaration(FIELDS),
      "Use.v": `Require Import Mine. ${GOAL} diagram solve. Qed.`,
    });
    for (const file of ["Mine.v", "Use.v"]) {
      const { ok, output } = await coqc(directory, file, { flags: [] });
      assert(ok, output);
    }
  });
});

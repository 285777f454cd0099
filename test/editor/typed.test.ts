import assert from "node:assert/strict";
import { it } from "node:test";
import { typedDiagram } from "../../engine/editor/gestures/typing";
import { printDiagram } from "../../engine/script/print";

const reads = (typed: string, line: string) => assert.equal(printDiagram(typedDiagram(typed)), line);

it("reads a typed diagram, with or without brackets and quotes", () => {
  reads("f*y;g", "[f ⊗ y; g]");
  reads(' [ "F x" ⊗ #F f ; x % y ] ', '["F x" ⊗ "#F f"; x × y]');
  reads("", "[]");
});

it("leaves to Coq the signs that are inside a term", () => {
  reads("m (x ⊗ y) ⊗ x ⊗^{V}_{l} f; f ;; g", '["m (x ⊗ y)" ⊗ "x ⊗^{V}_{l} f"; "f ;; g"]');
});

it("says that a row is empty", () => assert.throws(() => typedDiagram("f; ⊗ g"), /a wire or a box is missing/));

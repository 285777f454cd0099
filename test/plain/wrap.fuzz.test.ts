import assert from "node:assert/strict";
import { describe, it } from "node:test";
import fc from "fast-check";
import { width, WIDTH, wrap } from "../../engine/plain/wrap";
import { tokens } from "../../engine/project/tokens";
import { fuzzing } from "../support/fuzz";

const { term } = fc.letrec((tie) => ({
  term: fc.oneof(
    { maxDepth: 7, depthSize: "large" },
    fc.constantFrom("f", "_", "𝒰", "# F g", "a_name_of_some_length", '"two  blanks"', "(* a comment *) f"),
    fc.tuple(tie("term"), fc.constantFrom(" ", " · ", " @ "), tie("term")).map((parts) => parts.join("")),
    fc.tuple(tie("term"), tie("term")).map(([a, b]) => `(λ x, ${a} ${b})`),
  ),
}));

describe("breaking a sentence into lines", () => {
  it("changes only blanks, and keeps every line within the width and right of the margin", () =>
    fc.assert(
      fc.property(term, fc.nat(24), (term, column) => {
        const [sentence, indentation] = [`refine (${term}).`, " ".repeat(column)];
        const wrapped = wrap(sentence, { column, indentation });
        const texts = (text) => [...tokens(text)].map((token) => token.text);
        assert.deepEqual(texts(wrapped), texts(sentence));
        assert.equal(wrapped.replace(/\n */g, " "), sentence);
        for (const line of (indentation + wrapped).split("\n"))
          assert(line.startsWith(indentation) && width(line) <= WIDTH, wrapped);
      }),
      fuzzing,
    ));
});

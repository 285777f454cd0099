import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { it } from "node:test";
import { extracted, proofOf } from "../plain/extract";
import { accepts } from "../support/coq";

const source = readFileSync(join(__dirname, "Closed.v"), "utf8");

it("decides the equations of a closed structure that the user declares", () => accepts(source));

it("writes their proofs with the library's own lemmas", async () => {
  const text = await extracted(
    source.replace(/\(\*\* The monad[^]*(?=End Closed)/, "").replace(/ {2}Local Diagram.*\n/g, ""),
  );
  assert.match(proofOf(text, "pentagon"), /BinProductArrowsEq/);
});

import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { it } from "node:test";
import { packageRoot } from "../../engine/install/package";
import { respellModules } from "../../scripts/lib/unimath";
import { comdiag } from "../export/proofs";
import { extracted, proofOf } from "../plain/extract";
import { temporaryDirectory, toolchain, UNIMATH_FLAGS } from "../support/coq";

const SOURCE = readFileSync(join(packageRoot, "examples/Additive.v"), "utf8");

it("writes linear steps as plain proofs, by the library's own lemmas", async () => {
  const text = await extracted(SOURCE);
  assert.match(proofOf(text, "row_by_column"), /to_IdIn1/);
  assert.match(proofOf(text, "complement_vanishes"), /to_postmor_linear'/);
});

it("draws each proof", async () => {
  const cwd = temporaryDirectory({ _CoqProject: `-arg "${UNIMATH_FLAGS.join(" ")}"\n`, "Additive.v": SOURCE });
  respellModules(join(cwd, "Additive.v"), await toolchain());
  const { ok, stderr } = await comdiag(cwd, "render", "Additive.v", "-o", "out");
  assert(ok, stderr);
  const pictures = readdirSync(join(cwd, "out"), { recursive: true }).filter((name) => name.endsWith(".svg"));
  for (const lemma of ["row_by_column", "null_homotopic_commutes", "complement_vanishes"])
    assert(
      pictures.some((name) => name.includes(lemma)),
      `${lemma} is not among ${pictures}`,
    );
});

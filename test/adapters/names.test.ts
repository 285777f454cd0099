import assert from "node:assert/strict";
import { it } from "node:test";
import { accepts } from "../support/coq";

/** The libraries that the text loads, by their full names. */
async function loadedBy(text: string): Promise<string[]> {
  const { stdout } = await accepts(`${text}\nPrint Libraries.\n`, { flags: [] });
  return stdout.match(/\w+(\.\w+)+/g) ?? [];
}

for (const adapter of [
  "Core",
  "Loader",
  "HoTT",
  "MathClasses",
  "RelationAlgebra",
  "InteractionTrees",
  "WiegleyCategories",
])
  it(`${adapter} takes no short module name but its own`, async () => {
    const prelude = await loadedBy("");
    const loaded = await loadedBy(`From CommutativeDiagrams Require Import ${adapter}.`);
    assert.deepEqual(
      loaded.filter((name) => !prelude.includes(name) && !/\.Diagram\w+$/.test(name)),
      [`CommutativeDiagrams.${adapter}`],
    );
  });

it("leaves the names of UniMath's modules to UniMath", () =>
  accepts(`Require UniMath.CategoryTheory.Core.Categories UniMath.CategoryTheory.DisplayedCats.Core.
    From CommutativeDiagrams Require Import Loader.
    Import Categories Core.
    Check fun C : category => disp_cat C.`));

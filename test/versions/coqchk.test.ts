import assert from "node:assert/strict";
import { it } from "node:test";
import { HOTT } from "../../engine/install/libraries";
import { PRELUDE, accepts, coqEnvironment, toolchain } from "../support/coq";
import { PASTING } from "../support/pasting";
import { shell } from "../support/user";

/** Compiles the text, and has coqchk, with no plugin and no engine in reach, check the result. */
async function recheck(text, options) {
  const { directory } = await accepts(text, options);
  const env = await coqEnvironment({ OCAMLPATH: process.env.OCAMLPATH, COMDIAG_ENGINE: "/nowhere" });
  const { ok, output } = await shell("coqchk -silent -indices-matter -norec Test.vo", directory, env);
  return ok ? "accepted" : output;
}

it("has coqchk accept a proof, with universe checking on", async () => {
  const proof = `From HoTT Require Import Basics Categories.Functor.Core Categories.Category.Core.
    From CommutativeDiagrams Require Import HoTT.
    Local Open Scope morphism_scope.
    Lemma image (C D : PreCategory) (F : Functor C D) (a b : C) (f : morphism C a b) (g : morphism C b a) :
      g o f = 1 -> morphism_of F g o morphism_of F f = 1.
    Proof. intro. diagram solve. Qed.`;
  assert.equal(await recheck(proof, { flags: HOTT.flags }), "accepted");
});

it("has coqchk accept a proof in UniMath on Coq 8.16, and refuse UniMath itself on later versions", async () => {
  if ((await toolchain()).version.startsWith("8.16."))
    assert.equal(await recheck(PASTING["Pasting.v"], { files: PASTING }), "accepted");
  else assert.match(await recheck(PRELUDE.replace(/^From CommutativeDiagrams .*$/m, "")), /Universe inconsistency/);
});

it("has coqchk refuse a file that needs a flag which it was not given", async () => {
  const text = "Definition large : Set := forall A : Set, A.";
  assert.match(await recheck(text, { flags: ["-impredicative-set"] }), /Type error/);
});

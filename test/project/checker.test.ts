import assert from "node:assert/strict";
import { utimesSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { after, describe, it } from "node:test";
import { Checker } from "../../engine/project/checker";
import { findToplevel } from "../../engine/project/programs";
import { splitSentences } from "../../engine/project/sentences";
import { coqc, temporaryDirectory, writeFiles } from "../support/coq";

function start(flags = [], file = "a scratch file.v") {
  const project = { kind: "project", directory: tmpdir(), flags };
  return new Checker({ program: findToplevel(), project, file: path.join(tmpdir(), file), env: process.env });
}

describe("a kept Coq", { timeout: 120_000 }, () => {
  const coq = start();
  after(() => coq.stop());

  async function advance(text, options = {}) {
    let executed = 0;
    const arrival = await coq.advance(splitSentences(text), { onProgress: () => executed++, ...options });
    return { ...arrival, executed, blamed: text.slice(arrival.start, arrival.end) };
  }
  const output = async (...sentences) => (await coq.attempt(sentences)).output;
  const proof = "Definition n := 1. Lemma a : n = 1 /\\ True. Proof. split. - reflexivity. - { exact I. } Qed.";

  it("executes only what changed", async () => {
    assert.equal((await advance(proof)).executed, 11);
    assert.equal((await advance(`(* moved *) ${proof} Check a.`)).executed, 1);
    assert.equal((await advance(proof.replace("exact I", "trivial"))).executed, 3);
  });

  it("goes back into a proof, and out of it", async () => {
    assert.equal((await advance(proof.slice(0, proof.indexOf("reflexivity")))).inProof, true);
    assert.match(await output("idtac.", "Show."), /n = 1/);
    assert.equal((await advance("Definition n := 2.")).inProof, false);
    assert.match(await output("Print n."), /n = 2/);
  });

  it("takes back what it only attempts", async () => {
    assert.match(await output("Definition m := 3.", "Print m."), /m = 3/);
    assert.equal((await coq.attempt(["Print m."])).kind, "rejected");
  });

  it("locates errors in multi-byte text", async () => {
    const { message, blamed } = await advance("Goal forall α : nat, α = α.\r\nintros 𝒰. exact (𝒰, (* é *)\r\n  oups).");
    assert.match(message, /^The (reference|variable) oups was not found/);
    assert.equal(blamed, "oups");
  });

  it("recovers from syntax errors, and waits for no unfinished sentence", async () => {
    assert.equal((await advance("Check ) .")).blamed, ")");
    assert.match((await advance("Check (1.")).message, /Syntax error/i);
    assert.match((await advance('Check "a. ')).message, /never closed/);
    assert.match((await advance("Check 1")).message, /no full stop/);
    assert.equal((await advance(proof)).kind, "arrived");
  });

  it("lets Coq say that a dot belongs to a notation", async () => {
    const text = 'Infix "+." := plus (at level 50). Goal 1 +. (* one *) 2 +.\n3 = 6. assert (1 +. ';
    assert.equal((await advance(`${text}1 = oups).`)).blamed, "oups");
    assert.equal((await advance(text)).kind, "arrived");
    for (const n of [2, 3]) assert.match(await output(`1 = ${n} +.`, "0).", "Show."), new RegExp(`1 \\+\\. 1 = ${n}`));
  });

  it("says to build when a compiled file is older than its source, or than what it requires", async () => {
    const directory = temporaryDirectory({ "A.v": "Definition a := 1.", "B.v": "Require P.A." });
    const flags = ["-Q", directory, "P"];
    const errorOf = async (text) => {
      const own = start(flags);
      return (await own.advance(splitSentences(text)).finally(() => own.stop())).message;
    };
    for (const file of ["A.v", "B.v"]) await coqc(directory, file, { flags });
    assert.doesNotMatch(await errorOf("Require P.B. Check P.A.b."), /Build the project/);
    writeFiles(directory, { "A.v": "Definition b := 1." });
    utimesSync(path.join(directory, "A.vo"), 0, 0);
    assert.match(
      await errorOf("Require P.B. Check P.A.b."),
      /A\.v has changed since it was compiled\. Build the project/,
    );
    await coqc(directory, "A.v", { flags });
    assert.match(await errorOf("Require P.B."), /inconsistent.*out of date\. Build the project/s);
  });

  it("says what to do about a missing library", async () => {
    assert.match((await advance("Require Mine.Lemmas.")).message, /Mine.* compile it first/s);
    assert.match((await advance("From HoTT Require Nothing.")).message, /opam install coq-hott/);
  });

  it("is not misled by output that looks like its prompt", async () => {
    await advance("Goal True.");
    const prompt = "<prompt>Coq < 9 || 0 < </prompt>";
    assert.equal(await output(`idtac "${prompt}".`), prompt);
    assert.equal((await coq.attempt([`fail "${prompt}".`])).kind, "rejected");
  });

  it("steps over an earlier proof that fails, but not over this one", async () => {
    const broken = "Lemma b : 1 = 1. Proof. wrong. idtac. Qed. Goal 1 = 1. apply b.";
    assert.equal((await advance(broken)).blamed, "wrong");
    assert.equal((await advance(broken, { skipBrokenProofs: true })).kind, "arrived");
    assert.equal((await advance(broken.slice(0, broken.indexOf("Qed")), { skipBrokenProofs: true })).blamed, "wrong");
  });

  it("can be interrupted, and then goes on", async () => {
    const forever = "Goal True. do 1000000 do 1000000 idtac.";
    assert.equal((await advance(forever, { signal: AbortSignal.timeout(500) })).kind, "interrupted");
    assert.equal((await advance("Goal True. exact I. Qed.")).kind, "arrived");
  });

  it("starts again after Coq is killed", async () => {
    await advance(proof);
    await coq.stop();
    assert.equal((await advance(proof)).executed, 11);
  });

  it("reports a flag that Coq refuses", async () => {
    const { kind, message } = await start(["-no-such-flag"], "a.v").advance(splitSentences("Check 1."));
    assert.equal(kind, "exited");
    assert.match(message, /-no-such-flag/);
  });
});

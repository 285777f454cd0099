import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { headerLength, importFor, requirements } from "../../engine/project/imports";
import { splitSentences } from "../../engine/project/sentences";
import { findTactics, proofName, quietened } from "../../engine/project/tactics";

const splits = (text, ...expected) =>
  assert.deepEqual(
    splitSentences(text).map((sentence) => text.slice(sentence.start, sentence.end)),
    expected,
  );

describe("sentences", () => {
  it("end at a dot before a blank", () =>
    splits("Check A.b. Check x.(f).\tQed.", "Check A.b.", "Check x.(f).", "Qed."));
  it("skip nested comments", () => splits("(* a. (* b. *) c. *) idtac (* . *) .", "idtac (* . *) ."));
  it("see strings inside comments", () => splits('(* "*) a. " *) b.', "b."));
  it("read (*) as opening a comment", () => splits("(*) a. *) b.", "b."));
  it("see no comment or dot in a string", () => splits('idtac "(* a. "" b. ". c.', 'idtac "(* a. "" b. ".', "c."));
  it("tell .. from ...", () => splits("Check (x .. y). auto... b.", "Check (x .. y).", "auto...", "b."));
  it("take bullets alone", () => splits("-- + a - b. *{ c. }-", "--", "+", "a - b.", "*", "{", "c.", "}", "-"));
  it("take a selector with its brace", () => splits("2: { a. } [x] : {", "2: {", "a.", "}", "[x] : {"));
  it("leave other braces alone", () => splits("Record r := { a : b }. c.", "Record r := { a : b }.", "c."));
  it("count multi-byte text", () => splits("intros 𝒰 α.\r\nexact 𝒰.\r\n", "intros 𝒰 α.", "exact 𝒰."));
  it("ignore a byte order mark", () => splits("\uFEFFProof.", "Proof."));

  it("are unfinished when the text ends inside them", () => {
    for (const text of ["a. b", 'a. b "c. ', "a. (* b. "]) {
      assert.deepEqual(
        splitSentences(text).map(({ kind }) => kind),
        ["command", "unfinished"],
      );
    }
  });
});

const finds = (text, ...expected) =>
  assert.deepEqual(
    findTactics(splitSentences(text)).map(({ start, end }) => text.slice(start, end)),
    expected,
  );

describe("diagram tactics", () => {
  it("are found after bullets", () => finds('- diagram run "a". { diagram edit. }', 'diagram run "a"', "diagram edit"));
  it("are found under tacticals", () => finds('all: try diagram (* ! *) run "a"; b.', 'diagram (* ! *) run "a"'));
  it("are found under Time", () => finds("Time diagram solve.", "diagram solve"));
  it("are not in comments or strings", () => finds('(* diagram run. *) idtac "diagram run".'));
  it("are not names", () => finds("intros diagram step. exact (M.diagram run). apply my_diagram run."));
  it("are not in definitions", () => finds("Ltac t := diagram solve. Definition d := diagram step."));

  it("end with their lemmas", () =>
    finds(
      "split; [diagram solve using (a; b), c | (diagram norm)]; d.",
      "diagram solve using (a; b), c",
      "diagram norm",
    ));

  it("end before a keyword of Ltac", () =>
    finds(
      "tryif diagram solve using a then match b with _ => diagram norm using match c with _ => d end end else e.",
      "diagram solve using a",
      "diagram norm using match c with _ => d end",
    ));

  it("take a list after only", () =>
    finds(
      "diagram solve only a, (b; c); diagram suggest using d.",
      "diagram solve only a, (b; c)",
      "diagram suggest using d",
    ));

  it("are not the names of a binder", () =>
    assert.equal(quietened("Check fun (diagram edit : T) => 0."), "Check fun (diagram edit : T) => 0."));

  it("unquote their argument", () => {
    const [{ verb, argument }] = findTactics(splitSentences('diagram exec "hide node ""a"".\nsucceed".'));
    assert.deepEqual([verb, argument], ["exec", 'hide node "a".\nsucceed']);
  });

  it("can be quietened in place", () =>
    assert.equal(
      quietened('diagram edit "edit"; diagram (* *) step "". diagram export "a". diagram solve.'),
      'diagram run  "edit"; diagram (* *) exec "". idtac             . diagram solve.',
    ));

  it("include each kind of export, whole", () => {
    const text = 'diagram export strings "a"; diagram export solved "b" using M.x, y; exact I.';
    assert.equal(quietened(text).replace(/ +/g, " "), "idtac ; idtac ; exact I.");
  });

  it("know the name of their proof", () => {
    const text = "Lemma a : x. Qed. #[local] Theorem b' (c : C) : y. Proof. idtac. Qed. Goal z. idtac.";
    const nameAt = (word) => proofName(splitSentences(text), text.indexOf(word));
    assert.deepEqual([nameAt("Qed"), nameAt("idtac"), nameAt("z")], ["a", "b'", undefined]);
  });
});

describe("imports", () => {
  const sentences = splitSentences("Set A. From U Require Import B C.D. Require E. Section s. Require F.");

  it("are qualified by From", () =>
    assert.deepEqual(
      requirements(sentences).map(({ modules }) => modules),
      [["U.B", "U.C.D"], ["E"], ["F"]],
    ));
  it("of ours follow the first run of them", () => assert.equal(headerLength(sentences), 3));
  it("of ours come first when there is none", () => assert.equal(headerLength(splitSentences("Goal a.")), 0));

  it("of ours suit the library", () => {
    assert.match(importFor(["Coq.Init.Ltac", "UniMath.Foundations.Init"]), /Import Loader\.$/);
    assert.match(importFor(["HoTT.Basics"]), /Import HoTT\.$/);
    assert.match(importFor(["Coq.Init.Ltac"]), /Import Core\.$/);
  });
});

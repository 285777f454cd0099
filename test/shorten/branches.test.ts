import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { splitSentences } from "../../engine/project/sentences";
import { findBranches, findProofs } from "../../engine/shorten/branches";
import { guessLemmas } from "../../engine/shorten/guesses";

/** The longest run of each branch. A tactic's last digit is the number of goals in focus after it. */
function branches(steps) {
  const text = `Goal x. Proof. ${steps} Qed.`;
  const sentences = splitSentences(text);
  const goals = new Map(sentences.map(({ text }, at) => [at, Number(/(\d)\.$/.exec(text)?.[1] ?? 1)]));
  return findBranches(sentences, findProofs(sentences)[0], goals).map(([{ from, to }]) =>
    text.slice(sentences[from].start, sentences[to - 1].end),
  );
}

describe("the branches of a proof", () => {
  it("are its bullets, after the whole", () =>
    assert.deepEqual(branches("a2. - b2. + c0. + d0. - e0."), [
      "a2. - b2. + c0. + d0. - e0.",
      "b2. + c0. + d0.",
      "c0.",
      "d0.",
      "e0.",
    ]));
  it("are its braces, and what follows them", () =>
    assert.deepEqual(branches("a2. { b1. c0. } d0."), ["a2. { b1. c0. } d0.", "b1. c0."]));
  it("are found with no bullets", () => assert.deepEqual(branches("a2. b2. c1. d0."), ["a2. b2. c1. d0.", "b2. c1."]));
  it("do not hold a command", () => assert.deepEqual(branches("a1. Opaque f. b1. c0."), ["b1. c0."]));
  it("do not hold a diagram tactic", () => assert.deepEqual(branches("a2. - diagram b0. - c0."), ["c0."]));
});

describe("the guesses from a proof", () => {
  const guesses = (text) => guessLemmas(splitSentences(text));
  it("are the heads, and then their applications", () =>
    assert.deepEqual(guesses("rewrite <- !p, (q _ x). exact (!r @ pr2 f)."), ["p", "q", "r", "pr2", "q _ x", "pr2 f"]));
  it("have no count before them", () => assert.deepEqual(guesses("rewrite <-2p, 3!q."), ["p", "q"]));
  it("are all the items of ssreflect's rewrite", () => {
    const found = guesses("by rewrite -p q {2}[x]r; exact: s.");
    assert.deepEqual(
      found.filter((guess) => /^\w$/.test(guess)),
      ["p", "q", "r", "s"],
    );
  });
  it("leave out what is unfolded or introduced", () => assert.deepEqual(guesses("unfold a, b; apply c."), ["c"]));
});

import assert from "node:assert/strict";
import { describe, it } from "node:test";
import fc from "fast-check";
import { parseProjectFile } from "../../engine/project/projectFile";
import { splitSentences } from "../../engine/project/sentences";
import { findTactics } from "../../engine/project/tactics";
import { quote } from "../../engine/project/tokens";
import { fuzzing } from "../support/fuzz";

const anyText = fc.string({ unit: "binary" });
const soup = (...pieces) =>
  fc
    .array(fc.oneof({ weight: 9, arbitrary: fc.constantFrom(...pieces) }, anyText), { size: "medium" })
    .map((parts) => parts.join(""));
const blank = fc.constantFrom(" ", "\t", "\n", "\r\n");

describe("any Coq text", () => {
  const coq = soup(...'.-+*{}():;|"', " ", ". ", "\r\n", "(*", "*)", "2", "𝒰", "diagram ", "run ", "solve ", "Time ");

  it("is cut into sentences that follow one another, and that stand alone", () =>
    fc.assert(
      fc.property(coq, (text) => {
        let end = 0;
        for (const sentence of splitSentences(text)) {
          assert(end <= sentence.start && sentence.start < sentence.end);
          assert.deepEqual(splitSentences(text.slice(end, sentence.start)), []);
          assert.deepEqual(
            splitSentences(sentence.text).map(({ text }) => text),
            [sentence.text],
          );
          end = sentence.end;
        }
        assert.deepEqual(splitSentences(text.slice(end)), []);
      }),
      fuzzing,
    ));

  it("has its tactics inside their sentences", () =>
    fc.assert(
      fc.property(coq, (text) =>
        findTactics(splitSentences(text)).every(
          ({ start, end, sentence }) =>
            text.startsWith("diagram", start) && sentence.start <= start && start < end && end <= sentence.end,
        ),
      ),
      fuzzing,
    ));

  it("is inert in a string, and in a string in a comment", () =>
    fc.assert(
      fc.property(fc.array(fc.tuple(coq, coq, blank)), (parts) => {
        const text = parts.map(([a, b, gap]) => `(* (* ${quote(a)} *) *) - diagram exec ${quote(b)}.${gap}`).join("");
        assert.deepEqual(
          findTactics(splitSentences(text)).map(({ argument }) => argument),
          parts.map(([, script]) => script),
        );
      }),
      fuzzing,
    ));
});

describe("any project file", () => {
  const project = soup(..."\"'#=“” \n", "-Q ", "-R ", "-I ", "-arg ", "-w ", "a.v ", "A ", "\r\n", "\0");

  it("gives flags that a process can take, or an error with a place", () =>
    fc.assert(
      fc.property(project, (text) => {
        const parsed = parseProjectFile("/p/_CoqProject", text);
        if (parsed.kind === "problem") assert.match(parsed.message, /^\/p\/_CoqProject:\d+:\d+: /);
        else assert(parsed.flags.every((flag) => !flag.includes("\0")));
      }),
      fuzzing,
    ));

  it("gives back the directories written in it, however it is spaced and commented", () => {
    const gap = fc.oneof(
      blank,
      fc.string().map((comment) => ` #${comment}\n`),
    );
    const directory = fc.stringMatching(/^[a-zé #'-]+$/);
    fc.assert(
      fc.property(fc.array(fc.tuple(directory, gap)), (entries) => {
        const text = entries.map(([name, gap]) => ["-Q", `"${name}"`, "A", ""].join(gap)).join("");
        assert.deepEqual(
          parseProjectFile("/p/_CoqProject", text).roots,
          entries.map(([name]) => `/p/${name}`),
        );
      }),
      fuzzing,
    );
  });
});

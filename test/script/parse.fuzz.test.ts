import assert from "node:assert/strict";
import { it } from "node:test";
import fc from "fast-check";
import { decode, encode } from "../../engine/script/encoding";
import { parseCommand } from "../../engine/script/parse";
import { printAnnotation, printCommand } from "../../engine/script/print";
import { annotations, mistakes, parseLine, parseScript, printScript } from "../../engine/script/script";
import { fuzzing } from "../support/fuzz";
import { annotation, command, unplaced } from "./generators";

const noise = fc.oneof(
  fc.constantFrom(...'"“”#@>:;,<=*-. \t\r\n\0\uFEFF\u2028', "#>", "#@", "version ", "\r\n", "9".repeat(30)),
  fc.string({ unit: "binary", maxLength: 3 }),
);

/** Good lines, with a few things cut out or put in. */
const damaged = fc
  .tuple(
    fc.array(fc.oneof(command.map(printCommand), annotation.map(printAnnotation), fc.constant("version 1"))),
    fc.array(fc.tuple(fc.nat(), fc.nat(4), noise), { maxLength: 6 }),
  )
  .map(([lines, edits]) =>
    edits.reduce((text, [place, cut, added]) => {
      const at = place % (text.length + 1);
      return text.slice(0, at) + added + text.slice(at + cut);
    }, lines.join("\n")),
  );

it("parses what it prints", () => {
  fc.assert(
    fc.property(command, annotation, (command, annotation) => {
      assert.deepEqual(unplaced(parseCommand(printCommand(command))), command);
      assert.deepEqual(unplaced(annotations({ lines: [parseLine(printAnnotation(annotation))] })), [annotation]);
    }),
    fuzzing,
  );
});

it("keeps every character of any text, and places each mistake within its line", () => {
  fc.assert(
    fc.property(damaged, (text) => {
      const parsed = parseScript(text);
      if (parsed.kind === "mistake") return assert.match(parsed.message, /format version/);
      const { lines } = parsed.script;
      assert.equal(printScript(parsed.script), text);
      for (const { line, span } of mistakes(parsed.script))
        assert(!span || (span.column >= 1 && span.column + span.length <= lines[line - 1].text.length + 1));
      for (const line of lines)
        if (line.kind === "step" && line.command.kind !== "mistake")
          assert.deepEqual(unplaced(parseCommand(printCommand(line.command))), unplaced(line.command));
    }),
    fuzzing,
  );
});

it("writes back the very bytes that it could decode", () => {
  const start = fc.constantFrom([], [0xef, 0xbb, 0xbf], [0xff, 0xfe], [0xfe, 0xff], [0x76, 0], [0, 0x76]);
  fc.assert(
    fc.property(start, fc.array(fc.oneof(fc.nat(127), fc.nat(255)), { maxLength: 8 }), (start, rest) => {
      const bytes = Uint8Array.from([...start, ...rest]);
      const decoded = decode(bytes);
      if (decoded.kind === "text") assert.deepEqual([...encode(decoded.text, decoded.encoding)], [...bytes]);
      else assert(decoded.line >= 1);
    }),
    fuzzing,
  );
});

import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { term } from "../../engine/script/command";
import { LIMITS } from "../../engine/script/limits";
import { parseCommand } from "../../engine/script/parse";
import { printCommand } from "../../engine/script/print";
import {
  annotations,
  insertCommand,
  markUndone,
  mistakes,
  parseScript,
  printFailure,
  printScript,
  withAnnotations,
  withVersion,
} from "../../engine/script/script";
import { unplaced } from "./generators";

const reads = (line: string, as = line) => assert.equal(printCommand(parseCommand(line)), as);
const script = (text: string) => parseScript(text).script;

function firstError(text: string) {
  const parsed = parseScript(text);
  return printFailure("a.diag", parsed.kind === "mistake" ? parsed : mistakes(parsed.script)[0]);
}

describe("a command", () => {
  it("has free blanks", () => reads("\t push  Goal-0\t,* ", "push Goal-0, *"));
  it("has any letter case", () => reads("REWRITE f To G BY H In Goal-0 AT 2", "rewrite f to G by H in Goal-0 at 2"));
  it("may end in a comment", () => reads('split "# F f" # the image', 'split "# F f"'));
  it("takes curly quotes", () => reads("insert node “F a”", 'insert node "F a"'));
  it("takes a no-break space", () => reads("shrink\u00a0Goal-0", "shrink Goal-0"));
  it("takes primes and Unicode in names", () => reads("merge α₁' Lemma.x!/y-0"));
  it("takes keywords as names", () => reads("rewrite to to by by in in at at 1"));
  it("takes its clauses in either order", () => reads("rewrite f to g at 2 in S", "rewrite f to g in S at 2"));
  it("takes empty sides in a step", () => reads("decompose Goal-0 f:<i:j;>:g;<f:g;h>"));
  it("doubles a quote", () => assert.equal(parseCommand('prove S by "idtac ""x"""').tactic.text, 'idtac "x"'));
  it("stays on one line whatever its term holds", () => {
    assert.equal(printCommand({ kind: "split", arrow: term('f"\nfail') }), 'split "f"" fail"');
  });
});

describe("a mistake", () => {
  const cases = {
    "sovle Goal-0": 'a.diag:1:1: there is no command "sovle". Did you mean "solve"?',
    constructor: 'a.diag:1:1: there is no command "constructor".',
    "\n\n  push Goal-0": 'a.diag:3:14: expected ",", but the line ends. The form is: push FACE, (N | *)',
    "succeed now": 'a.diag:1:9: expected the end of the line, but found "now". The form is: succeed',
    'insert node "a': "a.diag:1:13: this quote is not closed on its line.",
    'insert node "a”':
      "a.diag:1:13: this quote is not closed on its line. A curly quote does not close a straight one.",
    "rewrite f to g at 0": "a.diag:1:19: expected a whole number from 1 to a billion.",
    "\u001b[2J": 'a.diag:1:1: expected a command, but found "\\u{1b}[2J".',
    "#@ at a 1": "a.diag:1:10: expected a number, but the line ends. The form is: #@ at NODE X Y [pinned]",
  };
  for (const [text, message] of Object.entries(cases)) it(message, () => assert.equal(firstError(text), message));

  it("is a newer version, even below lines that this one cannot read", () => {
    assert.match(firstError("teleport a\nversion 2\n"), /^a.diag:2:1: the script has format version 2.*Update/);
  });
});

describe("the limits", () => {
  const refused = (text: string, error: RegExp) => assert.match(firstError(text), error);
  it("bound the size", () => refused("#".repeat(LIMITS.scriptBytes + 1), /larger than 8 MB/));
  it("bound the lines", () => refused("\n".repeat(LIMITS.lines + 1), /:50001:1: .* more than 50,000 lines/));
  it("bound a line", () => refused(`split ${"f".repeat(LIMITS.lineLength)}`, /longer than 200,000 characters/));
  it("bound nesting", () => refused(`split "${"(".repeat(LIMITS.nesting + 1)}"`, /more than 2,000 brackets/));
  it("admit a script that just meets them", () => {
    const deep = `split "${"(".repeat(LIMITS.nesting)}f${")".repeat(LIMITS.nesting)}"\n`;
    assert.deepEqual(mistakes(script(deep + "succeed\n".repeat(LIMITS.lines - 1))), []);
  });
});

describe("a document", () => {
  it("tells steps, undone steps, annotations and comments apart", () => {
    const { lines } = script('version 1\n# succeed\n#> fail\n#>\n\n#@ at "a" 0 -1.5 pinned\nsucceed');
    assert.deepEqual(
      lines.map(({ kind, undone }) => (undone ? "undone" : kind)),
      ["version", "comment", "undone", "comment", "comment", "annotation", "step"],
    );
  });

  it("gives new lines its own line ending, and ends its last line first", () => {
    const longer = withVersion(insertCommand(script("# mine\r\nshrink S"), 2, { kind: "succeed" }));
    assert.equal(printScript(longer), "version 1\r\n# mine\r\nshrink S\r\nsucceed\r\n");
  });

  it("undoes and redoes a line without touching its spelling", () => {
    const [line] = script("  SHRINK  S # why\r\n").lines;
    assert.equal(markUndone(line, true).text, "#>   SHRINK  S # why");
    assert.equal(printScript({ lines: [markUndone(markUndone(line, true), false)] }), "  SHRINK  S # why\r\n");
  });

  it("changes only the annotations that differ", () => {
    const before = script('#@  at "a"  0 0\n#@ at "b" 1 0\nsucceed\n#@ label "f" "φ"\n#@ later feature\n');
    const [a, b] = unplaced(annotations(before));
    const after = withAnnotations(before, [{ ...a, element: term("c") }, { ...b, y: 2 }, a]);
    assert.equal(printScript(after), '#@  at "a"  0 0\n#@ at "b" 1 2\nsucceed\n#@ later feature\n#@ at "c" 0 0\n');
  });
});

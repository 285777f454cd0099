import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, it } from "node:test";
import { PRELUDE, temporaryDirectory, UNIMATH_FLAGS } from "../support/coq";
import { comdiag, labelsIn, pasting, SCRIPT } from "./proofs";

const PROJECT = `-Q theories Mine\n-arg "${UNIMATH_FLAGS.join(" ")}"\n`;

describe("comdiag render", () => {
  it("draws every diagram with the user's layout and labels, and a page of their steps", async () => {
    const cwd = temporaryDirectory({
      "Proofs.v":
        PRELUDE +
        pasting("drawn", 'diagram edit "p.diag".') +
        pasting("solved", 'diagram export "mine.svg". diagram solve.'),
      "p.diag": `${SCRIPT}#@ at "a" 0 2\n#@ at "x" 0 0\n#@ label "f" "</script>"\n#@ label "gone" "x"\n`,
    });
    const result = await comdiag(cwd, "render", "Proofs.v", "-o", "out/here");
    assert(result.ok, result.output);
    const read = (name: string) => readFileSync(join(cwd, "out/here", name), "utf8");
    const names = ["drawn", "solved", "solved-2"].flatMap((name) =>
      [".svg", ".tex", ".quiver"].map((end) => name + end),
    );
    assert.deepEqual(
      result.stdout.trim().split("\n"),
      [...names, "index.html"].map((name) => `out/here/${name}`),
    );
    assert.deepEqual(readdirSync(cwd).sort(), ["Proofs.v", "out", "p.diag"]);
    assert.deepEqual(labelsIn(read("drawn.svg"), "arrow"), ["&lt;/script&gt;", ..."ghkpqr"]);
    assert.match(read("drawn.tex"), /\{a\} .*\\arrow\{u\}\S*\{p\}/);
    const sections = read("index.html").split("<section").slice(1);
    assert.deepEqual(
      sections.map((section) => section.split("<figure").length - 1),
      [4, 1, 3],
    );
    assert.match(sections[0], /Proofs\.v, line 7[^]*To prove: <code>f · q · k = p · h · k/);
  });

  it("draws what replays, and fails for the rest", async () => {
    const cwd = temporaryDirectory({
      "Proofs.v": PRELUDE + pasting("bad", 'diagram exec "solve Gaol-0".') + pasting("good", 'diagram run "p.diag".'),
      "p.diag": SCRIPT,
    });
    const { status, stderr } = await comdiag(cwd, "render", "Proofs.v", "-o", "out", "--theme", "dark", "--faces");
    assert.equal(status, 1);
    assert.match(stderr, /^Proofs\.v:7:28: no face is named "Gaol-0"/);
    assert.match(readFileSync(join(cwd, "out/good.svg"), "utf8"), /#1e1e1e[^]*class="face solved"/);
  });
});

describe("comdiag check", () => {
  it("reports every failure at its place in the script, in text or as JSON", async () => {
    const cwd = temporaryDirectory({
      _CoqProject: PROJECT,
      "theories/A.v":
        PRELUDE +
        pasting("one", 'diagram run "bad one.diag".') +
        pasting("two", 'diagram run "good.diag".') +
        pasting("three", 'diagram exec "# ""quoted""\n  rewrite ""f"" to ""f"" in Nowhere".') +
        pasting("four", 'diagram run "missing.diag".'),
      "theories/Plain.v": "This file has no such tactic, and is not run.",
      "theories/bad one.diag": SCRIPT.replace("succeed", "  solve Nothing"),
      "theories/good.diag": SCRIPT,
    });
    const [text, json] = [await comdiag(cwd, "check"), await comdiag(cwd, "check", "--json", "theories/A.v")];
    assert.deepEqual([text.status, json.status], [1, 1]);
    const { errors, ...counts } = JSON.parse(json.stdout);
    assert.deepEqual(counts, { ok: false, files: 1, tactics: 4 });
    assert.equal(text.stdout, errors.map((e) => `${e.file}:${e.line}:${e.column}: ${e.message}\n`).join(""));
    assert.match(
      text.stdout,
      /^theories\/bad one\.diag:4:9: no face is named "Nothing".*\ntheories\/A\.v:14:29: no face is named "Nowhere".*\ntheories\/A\.v:17:8: .*missing\.diag: there is no such file.*\n$/,
    );
    assert.equal(text.stderr, "4 diagram tactics in 1 file, 3 errors.\n");
  });

  it("compiles what a file requires of its project, and succeeds", async () => {
    const cwd = temporaryDirectory({
      _CoqProject: `${PROJECT}theories/Top.v\ntheories/Middle.v\ntheories/Base.v\n`,
      "theories/Base.v": "",
      "theories/Middle.v": "Require Import Mine.Base.",
      "theories/Top.v": `Require Import Mine.Middle.\n${PRELUDE}${pasting("top", "diagram solve.")}`,
      "theories/Unlisted.v": "Goal False. diagram solve. Qed.",
    });
    const { status, stdout, stderr } = await comdiag(cwd, "check");
    assert.deepEqual([status, stdout, stderr], [0, "", "1 diagram tactic in 1 file, 0 errors.\n"]);
  });
});

it("has help for both, and exits with 2 when it is called wrongly", async () => {
  const cwd = temporaryDirectory({ "A.v": "" });
  for (const command of ["render", "check"])
    assert.match((await comdiag(cwd, command, "--help")).stdout, new RegExp(`Usage: comdiag ${command}`));
  for (const call of ["render A.v", "render B.v -o out", "render A.v -o out --theme pink", "check B.v"])
    assert.equal((await comdiag(cwd, ...call.split(" "))).status, 2, call);
});

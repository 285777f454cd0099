import assert from "node:assert/strict";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { after, describe, it } from "node:test";
import { UNIMATH } from "../../engine/install/libraries";
import { findToplevel } from "../../engine/project/programs";
import { findProject } from "../../engine/project/project";
import { parseProjectFile } from "../../engine/project/projectFile";
import { splitSentences } from "../../engine/project/sentences";
import { encode } from "../../engine/script/encoding";

const gives = (text, ...flags) => assert.deepEqual(parseProjectFile("/p/_CoqProject", text).flags, flags);
const refuses = (text, message) => assert.match(parseProjectFile("/p/_CoqProject", text).message, message);

describe("a project file", () => {
  it("splits options across lines", () => gives("-Q\ta\n A\r\n-I\n../b\nx.v", "-Q", "/p/a", "A", "-I", "/b"));
  it("has comments", () => gives('# -Q "a A\n-R . B# -I c', "-R", "/p", "B"));
  it("quotes blanks and empty names", () => gives('-R "my é#s" ""', "-R", "/p/my é#s", ""));
  it("may have curly quotes", () => gives("-Q “a b” A", "-Q", "/p/a b", "A"));
  it("repeats -arg", () => gives("-arg -w -arg -all -arg -I -arg x", "-w", "-all", "-I", "x"));
  it("packs flags in one -arg", () => gives(`-arg "-noinit  -set 'A B=c'"`, "-noinit", "-set", "A B=c"));
  it("gives every -Q before every -R", () =>
    gives("-arg -w -R a A -Q b B", "-Q", "/p/b", "B", "-R", "/p/a", "A", "-w"));
  it("has the options of Rocq 9.3", () =>
    gives('--package-version 1 --description "a b" --no-rocq-package-warning -package p', "-package", "p"));
  it("has things for the makefile alone", () => gives('COQC = "coqc -q"\n-docroot d -byte -I .', "-I", "/p"));

  it("cannot leave a quote open", () => refuses('a.v\n  -arg "-w', /^\/p\/_CoqProject:2:8: this quote is never/));
  it("cannot end in an option", () => refuses("-Q a", /:1:1: -Q needs a directory and a logical name/));
  it("cannot forget a logical name", () => refuses("-R a\n-arg -w", /:1:1: -R needs/));
  it("cannot take a file for one", () => refuses("-R a\nb.v", /:2:1: b\.v is not a logical name/));
  it("cannot give Coq's flags bare", () => refuses("\r\n-noinit", /:2:1: .* Write -arg -noinit/));
  it("cannot have unknown options", () => refuses("𝒰.v -q a A", /:1:5: unknown option -q/));
});

const root = mkdtempSync(path.join(tmpdir(), "projets à "));
after(() => rmSync(root, { recursive: true }));

function tree(files) {
  const directory = mkdtempSync(path.join(root, "p"));
  for (const [name, contents] of Object.entries(files)) {
    mkdirSync(path.dirname(path.join(directory, name)), { recursive: true });
    writeFileSync(path.join(directory, name), contents, { mode: 0o755 });
  }
  return directory;
}

async function projectFileOf(source, files) {
  const directory = tree(files);
  return path.relative(directory, (await findProject(path.join(directory, source), [])).file);
}

describe("the project of a file", () => {
  const nested = { _CoqProject: "-Q . Outer", "a/_CoqProject": "-Q src Inner\nlisted.v" };

  it("is the nearest that binds it", async () =>
    assert.equal(await projectFileOf("a/src/x.v", nested), "a/_CoqProject"));
  it("is the nearest that lists it", async () =>
    assert.equal(await projectFileOf("a/listed.v", nested), "a/_CoqProject"));
  it("is one that lists it, before a nearer one that binds it", async () =>
    assert.equal(await projectFileOf("a/src/x.v", { ...nested, _CoqProject: "a/src/x.v" }), "_CoqProject"));
  it("is not one that leaves it out", async () =>
    assert.equal(await projectFileOf("a/src2/x.v", nested), "_CoqProject"));
  it("is the nearest when none covers it", async () =>
    assert.equal(await projectFileOf("x.v", { _RocqProject: "-Q src A" }), "_RocqProject"));

  it("has UniMath's flags when there is no project file", async () => {
    const flagsOf = async (text) => (await findProject(path.join(tree({}), "x.v"), splitSentences(text))).flags;
    assert.deepEqual(await flagsOf("Require Import UniMath.Foundations.All."), UNIMATH.flags);
    assert.deepEqual(await flagsOf("From CommutativeDiagrams Require Import Loader."), UNIMATH.flags);
    assert.deepEqual(await flagsOf("(* Require UniMath.X. *) Require List."), []);
  });

  it("is the same in every encoding", async () => {
    for (const name of ["utf-8", "utf-16le", "utf-16be"]) {
      for (const marked of name === "utf-8" ? [true, false] : [true]) {
        const directory = tree({ _CoqProject: encode("-Q . Été \r\n", { name, marked }) });
        assert.deepEqual((await findProject(path.join(directory, "x.v"), [])).flags, ["-Q", directory, "Été"]);
      }
    }
  });

  it("names a project file that cannot be read", async () => {
    const { message } = await findProject(path.join(tree({ "_CoqProject/x": "" }), "x.v"), []);
    assert.match(message, /_CoqProject: cannot be read/);
  });
});

describe("the user's Coq", () => {
  const [rocq, coq] = [tree({ rocq: "", coqtop: "", coqc: "" }), tree({ coqtop: "", coqc: "" })];
  const toplevel = (...directories) => findToplevel({ PATH: directories.join(path.delimiter) });

  it("is rocq where there are both", () =>
    assert.deepEqual(toplevel(rocq), { kind: "program", command: `${rocq}/rocq`, args: ["repl"] }));
  it("is the first on PATH", () => assert.equal(toplevel(root, coq, rocq).command, `${coq}/coqtop`));
  it("is reported missing", () => assert.match(toplevel(root).message, /Neither rocq nor coqtop/));
});

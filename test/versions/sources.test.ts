/** The command line on sources as people write them. */
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { chownSync, readFileSync, readdirSync, statSync, watch } from "node:fs";
import { join } from "node:path";
import { describe, it } from "node:test";
import { shellWord } from "../../engine/install/programs";
import { accepts, coqEnvironment, temporaryDirectory } from "../support/coq";
import { shell } from "../support/user";
import { BROKEN_SCRIPT, CATEGORY, CLI, SCRIPT, STATEMENT, comdiag, proofBy } from "./projects";

const RUN = 'diagram run "s.diag"';

describe("a script that runs under another name", () => {
  const uses = {
    "Term.v": `Definition ${STATEMENT} := ltac:(${RUN}).`,
    "With.v": `Lemma ${STATEMENT}. Proof with ${RUN}. idtac... Qed.`,
    "Tactical.v": `Tactic Notation "carefully" tactic(t) := t.\n${proofBy(`carefully ${RUN}`)}`,
    "Named.v": `Require Import P.Between.\n${proofBy("square")}`,
    "Loads.v": 'Load "./parts/Part".',
  };
  const project = temporaryDirectory({
    _CoqProject: "-Q . P",
    "Cat.v": CATEGORY,
    "Tactics.v": `Require Import P.Cat.\nLtac square := ${RUN}.`,
    "Between.v": "Require Export P.Tactics.",
    "Apart.v": "Require Import P.Cat.",
    "parts/Part.v": proofBy('diagram run "part.diag"'),
    "parts/part.diag": BROKEN_SCRIPT,
    "s.diag": BROKEN_SCRIPT,
    ...Object.fromEntries(Object.entries(uses).map(([name, text]) => [name, `Require Import P.Cat.\n${text}\n`])),
  });
  const scriptOf = (file) => (file === "Loads.v" ? "parts/part.diag" : "s.diag");

  it("is replayed by check", async () => {
    const { errors, files } = JSON.parse(
      (await comdiag(project, "check", "--json", "Apart.v", ...Object.keys(uses))).stdout,
    );
    assert.deepEqual(
      errors.map(({ file, line }) => `${file}:${line}`),
      Object.keys(uses).map((file) => `${scriptOf(file)}:2`),
    );
    assert.equal(files, Object.keys(uses).length);
  });

  it("is named by deps", async () => {
    const { stdout } = await comdiag(project, "deps", "Apart.v", ...Object.keys(uses));
    assert.deepEqual(
      stdout.match(/^.*\.vo: .*/gm),
      Object.keys(uses).map((file) => `${file}o: ${scriptOf(file)}`),
    );
  });
});

it("looks for a script beside a loaded file, and then beside the file that loads it", async () => {
  const part = proofBy(RUN) + proofBy('diagram run "outer.diag"').replace("absorbs", "again");
  const files = { "parts/Part.v": part, "parts/s.diag": SCRIPT, "outer.diag": SCRIPT };
  await accepts(`${CATEGORY}Load "./parts/Part".`, { flags: [], files });
});

describe("extract", () => {
  const latin1 = Buffer.from("(* Andr\xe9 *)\n", "latin1");
  const proofs = [
    "match goal with |- _ => diagram solve using H end",
    "tryif diagram solve then idtac else fail",
    "assert (K : 1 +. 1 = 2) by reflexivity; diagram solve; exact (1 +. 1)",
  ];
  const header = `From CommutativeDiagrams Require Core.\nImport Core.\n${CATEGORY.replace(/.*\n/, "")}`;
  const text = `${header}Infix "+." := plus (at level 50).\n${proofs.map((proof, i) => proofBy(proof).replace("absorbs", `l${i}`)).join("")}`;

  it("keeps the bytes and the owner of a file, whatever surrounds its tactics", async () => {
    const file = join(temporaryDirectory({ "A.v": Buffer.concat([latin1, Buffer.from(text)]) }), "A.v");
    // Only root can make a file someone else's. For anyone else this checks their own.
    const owner = process.getuid() === 0 ? 65534 : process.getuid();
    chownSync(file, owner, -1);
    const { ok, output } = await comdiag("/", "extract", "--write", file);
    assert(ok, output);
    assert.deepEqual(readFileSync(file).subarray(0, latin1.length), latin1);
    assert.doesNotMatch(readFileSync(file, "latin1"), /diagram|Core/i);
    assert.equal(statSync(file).uid, owner);
  });

  it("says in one line that the disk is full", async () => {
    const command = `${shellWord(process.execPath)} ${shellWord(CLI)} extract A.v > /dev/full`;
    const { status, stderr } = await shell(
      command,
      temporaryDirectory({ "A.v": "Check Set." }),
      await coqEnvironment(),
    );
    assert.deepEqual([status, stderr], [1, "comdiag: cannot write the output: the disk is full.\n"]);
  });

  it("leaves no temporary directory when a signal ends it", async () => {
    const TMPDIR = temporaryDirectory();
    const cwd = temporaryDirectory({ "A.v": CATEGORY + proofBy("do 1000000 do 1000000 idtac; diagram solve") });
    const watcher = watch(TMPDIR);
    const child = spawn(process.execPath, [CLI, "extract", "A.v"], { cwd, env: await coqEnvironment({ TMPDIR }) });
    await once(watcher, "change");
    watcher.close();
    child.kill("SIGTERM");
    assert.deepEqual([await once(child, "close"), readdirSync(TMPDIR)], [[null, "SIGTERM"], []]);
  });
});

it("counts columns in code points", async () => {
  const line = `(* 𝒰𝒱 *) Proof. diagram exec "rewrite ""𝒻 ** g"" to ""g"" by Nowhere". Qed.`;
  const project = temporaryDirectory({ "A.v": `${CATEGORY}Lemma ${STATEMENT.replace(/\bf\b/g, "𝒻")}.\n${line}` });
  const [{ column }] = JSON.parse((await comdiag(project, "check", "--json")).stdout).errors;
  assert.equal([...line].slice(column - 1).join(""), 'Nowhere". Qed.');
});

describe("a mistyped tactic", () => {
  const typos = ["diagram slove", "diagram run s.diag", "diagarm solve", "Diagram solve", "idtac; diagram_solve"];
  const good = proofBy("diagram solve").replace("absorbs", "good");
  const files = {
    ...Object.fromEntries(typos.map((typo, i) => [`Only${i}.v`, `Require Import P.Cat.\n${proofBy(typo)}`])),
    "Last.v": `Require Import P.Cat. ${good.replace("\n", " ").trim()}\n${proofBy("diagram solve H")}`,
    "Wild.v": `Require Import P.Cat CommutativeDiagrams.Core.\n${proofBy("chase")}`,
  };
  const unrelated = "Goal forall (diagram : Set) (x : diagram), True. intros. rewrite unheard_of in diagram.";
  const project = temporaryDirectory({ _CoqProject: "-Q . P", "Cat.v": CATEGORY, "Unrelated.v": unrelated, ...files });

  it("fails check, at its line", async () => {
    const { status, stdout } = await comdiag(project, "check", "--json");
    const places = JSON.parse(stdout).errors.map(({ file, line }) => `${file}:${line}`);
    assert.deepEqual(
      [status, places],
      [
        1,
        Object.keys(files)
          .map((file) => `${file}:3`)
          .sort(),
      ],
    );
  });

  it("fails render", async () => {
    const { status, stderr } = await comdiag(project, "render", "Only0.v", "-o", "pictures");
    assert.equal(status, 1);
    assert.match(stderr, /^Only0\.v:3:\d+: /);
  });
});

import assert from "node:assert/strict";
import { chmodSync, cpSync, existsSync, readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { before, describe, it } from "node:test";
import { pluginSources } from "../../engine/install/stamp";
import { findProject } from "../../engine/project/project";
import { eventually } from "../editor/compiling";
import { PRELUDE, UNIMATH_FLAGS, coqEnvironment, temporaryDirectory, toolchain, writeFiles } from "../support/coq";
import { BROKEN_SCRIPT, PROOF, SCRIPT } from "../support/pasting";
import * as own from "./projects";
import { shell, succeeds } from "../support/user";

const BUILD = "dune build --root . theories/deep/Pasting.vo";

it("builds in a dune project, and again when a script changes", async () => {
  const [language, stanza] = (await toolchain()).isRocq
    ? ["(lang dune 3.21)\n(using rocq 0.11)", "rocq.theory (theories UniMath CommutativeDiagrams)"]
    : ["(lang dune 2.9)\n(using coq 0.3)", "coq.theory"];
  const scripts = (await toolchain()).isRocq ? "glob_files_rec *.diag" : "glob_files deep/*.diag";
  const project = temporaryDirectory({
    "dune-project": language,
    "theories/dune": `(include_subdirs qualified) (${stanza} (name Demo) (flags ${UNIMATH_FLAGS.join(" ")}))
      (rule (deps (${scripts})) (action (write-file Scripts.v "")))`,
    "theories/deep/Pasting.v": `${PRELUDE}From Demo.deep Extra Dependency "pasting.diag".\n${PROOF}`,
    "theories/deep/pasting.diag": SCRIPT,
  });
  const env = await coqEnvironment();
  await succeeds(BUILD, project, env);
  assert(existsSync(join(project, "_build/default/theories/deep/Pasting.vo")));

  writeFiles(project, { "theories/deep/pasting.diag": BROKEN_SCRIPT });
  const { ok, stderr } = await shell(BUILD, project, env);
  assert(!ok);
  assert.match(stderr, /pasting\.diag:3:/);
});

it("generates the plugin's files anew for another Rocq, although dune's cache is enabled", async () => {
  const cache = { DUNE_CACHE: "enabled", DUNE_CACHE_STORAGE_MODE: "copy", XDG_CACHE_HOME: temporaryDirectory() };
  async function generatedFor(version: string): Promise<string> {
    const bin = temporaryDirectory({
      rocq: `#!/bin/sh\nif [ "$1" = pp-mlg ]; then echo "by ${version}" > "\${2%g}"; else echo ${version}; fi\n`,
    });
    chmodSync(join(bin, "rocq"), 0o755);
    const root = temporaryDirectory();
    cpSync(pluginSources, root, { recursive: true });
    const targets = ["src/g_diagram.ml", "compat/rocq_9.ml"];
    const env = { ...process.env, ...cache, PATH: `${bin}:${process.env.PATH}` };
    await succeeds(`dune build --root . ${targets.join(" ")}`, root, env);
    return targets.map((target) => readFileSync(join(root, "_build/default", target), "utf8")).join("");
  }
  await generatedFor("9.0.0");
  const second = await generatedFor("9.2.0");
  assert(second.startsWith("by 9.2.0\n"));
  assert(second.includes(readFileSync(join(pluginSources, "compat/since_9_2.ml"), "utf8")));
});

describe("the command line, in a dune project that also has a project file", () => {
  const project = temporaryDirectory({
    _CoqProject: "-Q theories Other",
    "theories/Cat.v": own.CATEGORY,
    "theories/deep/Proof.v": `Require Import Demo.Cat.\nDefinition big : Set := forall A : Set, A.\n${own.proofBy('diagram run "s.diag"')}`,
    "theories/deep/s.diag": own.SCRIPT,
  });
  const sources = () => readdirSync(join(project, "theories"), { recursive: true }).sort();
  let env;

  before(async () => {
    const [language, stanza] = (await toolchain()).isRocq
      ? ["(lang dune 3.21)\n(using rocq 0.11)", "rocq.theory (theories CommutativeDiagrams)"]
      : ["(lang dune 2.9)\n(using coq 0.3)", "coq.theory"];
    writeFiles(project, {
      "dune-project": language,
      "theories/dune": `(include_subdirs qualified)\n(${stanza} (name Demo) (flags -impredicative-set -set "Default Goal Selector=!"))`,
    });
    env = await coqEnvironment();
  });

  it("takes dune's flags, and writes nothing among the sources", async () => {
    const earlier = sources();
    const { ok, output } = await own.comdiag(project, "check");
    assert(ok, output);
    assert.match(output, /1 diagram tactic in 1 file/);
    assert.deepEqual(sources(), earlier);
    await succeeds("dune build --root . theories/deep/Proof.vo", project, env);
  });

  it("has dune say that a new script belongs among the sources", async () => {
    writeFiles(project, {
      "theories/deep/New.v": `Require Import Demo.Cat.\n${own.proofBy('diagram run "new.diag"')}`,
    });
    const { stderr } = await shell("dune build --root . theories/deep/New.vo", project, env);
    assert(stderr.replace(/\s+/g, " ").includes(`It would be ${project}/theories/deep/new.diag.`), stderr);
  });

  it("gets the flags while another dune holds the build directory, as one that watches does", async (t) => {
    const signals = temporaryDirectory();
    const action = `touch ${signals}/held; until [ -e ${signals}/free ]; do sleep 0.1; done`;
    writeFiles(project, { dune: `(rule (alias hold) (action (system "${action}")))` });
    const holder = succeeds("dune build --root . @hold", project, env);
    t.after(() => (writeFiles(signals, { free: "" }), holder));
    await Promise.race([holder, eventually(() => existsSync(join(signals, "held")))]);
    const found = await findProject(join(project, "theories/deep/Proof.v"), [], env);
    assert(found.flags?.includes(join(project, "_build/default/theories")), JSON.stringify(found));
  });

  it("takes the project file if dune refuses the project, and else reports what dune says", async () => {
    const files = {
      "dune-project": "(lang dune 2.9)\n(using coq 99.0)",
      "theories/dune": "(coq.theory (name Demo))",
      "theories/Cat.v": "",
    };
    const find = (root) => findProject(join(root, "theories/Cat.v"), [], env);
    const both = temporaryDirectory({ ...files, _CoqProject: "-Q theories Demo" });
    assert.equal((await find(both)).file, join(both, "_CoqProject"));
    assert.match((await find(temporaryDirectory(files))).message, /dune cannot say .*dune-project/);
  });

  it("takes the project file once make has been used", async () => {
    writeFiles(project, { "theories/Cat.vo": "" });
    assert.equal((await findProject(join(project, "theories/Cat.v"), [], env)).file, join(project, "_CoqProject"));
  });
});

import assert from "node:assert/strict";
import { join } from "node:path";
import { describe, it } from "node:test";
import { packageRoot, packageVersion } from "../../engine/install/package";
import { run } from "../../engine/install/programs";
import { temporaryDirectory } from "../support/coq";
import { freshEnvironment, onlyPrograms } from "../support/user";

const comdiag = (args, env = {}, cwd = temporaryDirectory()) =>
  run(process.execPath, [join(packageRoot, "dist", "cli.js"), ...args], {
    cwd,
    env: { ...freshEnvironment(), COMDIAG_HOME: temporaryDirectory(), ...env },
  });

describe("comdiag", () => {
  it("has --help for each of its commands", async () => {
    const { stdout } = await comdiag(["--help"]);
    const commands = [...stdout.split("Commands:")[1].matchAll(/^ {2}(\w+)/gm)].map(([, name]) => name);
    assert.deepEqual(commands.slice(0, 3), ["setup", "env", "doctor"]);
    for (const command of commands.filter((name) => name !== "help")) {
      const help = await comdiag([command, "--help"]);
      assert.equal(help.status, 0);
      assert.match(help.stdout, new RegExp(`^Usage: comdiag ${command}`));
    }
  });

  it("prints its version", async () => assert.equal((await comdiag(["--version"])).stdout, `${packageVersion()}\n`));

  it("exits with 2 when it is called wrongly", async () => {
    for (const [args, message] of [
      [[], /Usage: comdiag/],
      [["docter"], /unknown command 'docter'\s+\(Did you mean doctor\?\)/],
      [["setup", "--froce"], /unknown option '--froce'/],
      [["env", "bash"], /too many arguments/],
    ]) {
      const { status, stderr } = await comdiag(args);
      assert.equal(status, 2);
      assert.match(stderr, message);
    }
  });

  it("gives the commands that install Coq, where there is none", async () => {
    for (const command of ["setup", "env", "doctor"]) {
      const { status, output } = await comdiag([command], { PATH: onlyPrograms() });
      assert.equal(status, 1);
      assert.match(output, /Missing: Coq[^]*sudo apt-get install coq[^]*opam install coq/);
    }
  });

  it("names the one build tool that is missing", async () => {
    for (const command of ["setup", "doctor"]) {
      const { status, output } = await comdiag([command], { PATH: onlyPrograms("coqc", "ocamlopt", "ocamlfind") });
      assert.equal(status, 1);
      assert.match(output, /Missing: dune\..*\n.*sudo apt-get install ocaml-dune\n.*opam install dune\n/);
    }
  });

  it("says that a Coq without OCaml, as the Platform's installer has, cannot build the plugin", async () => {
    for (const command of ["setup", "doctor"]) {
      const { status, output } = await comdiag([command], { PATH: onlyPrograms("coqc") });
      assert.equal(status, 1);
      assert.match(output, /Missing: the OCaml compiler.*The Rocq Platform's binary installer has no OCaml/);
    }
  });

  it("has doctor name the place of a fault in the project file", async () => {
    const { stdout } = await comdiag(["doctor"], {}, temporaryDirectory({ _CoqProject: "# flags\n-Q theories\n" }));
    assert.match(stdout, /problem +.*_CoqProject:2:1: .*-Q/);
  });

  it("lists for make the scripts that a file replays, where the tactic will find them", async () => {
    const proof = 'Goal T. (* diagram run "no". *) diagram run "a $1.diag"; diagram edit "top.diag". diagram exec "x".';
    const project = temporaryDirectory({ "src/A.v": proof, "src/B.v": "", "top.diag": "" });
    const { stdout } = await comdiag(["deps", "src/A.v", "src/B.v"], {}, project);
    assert.equal(stdout, "src/A.vo: src/a\\ $$1.diag top.diag\nsrc/a\\ $$1.diag:\ntop.diag:\n");
  });

  it("hands make no name that it would read as a command", async () => {
    const project = temporaryDirectory({ "A.v": 'Goal T. diagram run "a; touch b".' });
    const { status, stdout, stderr } = await comdiag(["deps", "A.v"], {}, project);
    assert.deepEqual([status, stdout], [1, ""]);
    assert.match(stderr, /A\.v: make cannot spell the name "a; touch b"/);
  });

  it("names a directory in which it cannot build", async () => {
    const file = join(temporaryDirectory({ file: "" }), "file");
    const { status, stderr } = await comdiag(["setup"], { COMDIAG_HOME: file });
    assert.equal(status, 1);
    assert.match(stderr, new RegExp(`^comdiag: ENOTDIR: .*${file}.*\n$`));
  });
});

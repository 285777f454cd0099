import assert from "node:assert/strict";
import { appendFileSync, cpSync, existsSync, readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { before, describe, it } from "node:test";
import { packageRoot } from "../../engine/install/package";
import { shellWord } from "../../engine/install/programs";
import { UNIMATH_FLAGS, temporaryDirectory, writeFiles } from "../support/coq";
import { PASTING } from "../support/pasting";
import { coqIn, freshEnvironment, homeWithOurBuild, onlyPrograms, shell, succeeds, withOnPath } from "../support/user";

/** An installed copy of the package, and the command that runs it. */
function installedCopy() {
  const root = temporaryDirectory();
  for (const part of ["package.json", "dist", "media", "plugin"])
    cpSync(join(packageRoot, part), join(root, part), { recursive: true });
  return { root, comdiag: [process.execPath, join(root, "dist", "cli.js")].map(shellWord).join(" ") };
}

const COQC = `coqc ${UNIMATH_FLAGS.join(" ")}`;

describe("two copies of the package", () => {
  const [cli, extension] = [installedCopy(), installedCopy()];
  const project = temporaryDirectory({ ...PASTING, "User.v": "Require Pasting." });
  const builds = () => readdirSync(join(env.COMDIAG_HOME, "store"));
  let env;
  before(async () => (env = { ...freshEnvironment(), COMDIAG_HOME: await homeWithOurBuild() }));

  it("find one build, and accept each other's .vo files", async () => {
    await succeeds(`eval "$(${cli.comdiag} env)"; ${COQC} Pasting.v`, project, env);
    await succeeds(`eval "$(${extension.comdiag} env)"; ${COQC} User.v`, project, env);
    assert.equal(builds().length, 1);
  });

  it("say what to rebuild when one is upgraded, and leave the other as it was", async () => {
    const exports = async () => (await succeeds(`${extension.comdiag} env`, project, env)).stdout;
    const earlier = await exports();
    appendFileSync(join(extension.root, "plugin/theories/Core.v"), "Definition upgraded := Set.\n");
    assert.match((await succeeds(`${extension.comdiag} env`, project, env)).stderr, /sources have changed/);
    assert.match((await succeeds(`${extension.comdiag} setup`, project, env)).stderr, /run `make clean`/);
    assert.equal(await exports(), earlier);
    await succeeds(`eval "$(${cli.comdiag} env)"; ${COQC} User.v`, project, env);
    assert.equal(builds().length, 2);
  });

  it("keep no build that neither uses", async () => {
    rmSync(cli.root, { recursive: true });
    appendFileSync(join(extension.root, "plugin/theories/Core.v"), "Definition again := Set.\n");
    await succeeds(`${extension.comdiag} setup`, project, env);
    assert.equal(builds().length, 1);
  });
});

describe("a Coq whose directories are the user's own", () => {
  const { root, comdiag } = installedCopy();
  const [library, ocaml, project] = [temporaryDirectory(), temporaryDirectory(), temporaryDirectory(PASTING)];
  const theories = join(library, "user-contrib", "CommutativeDiagrams");
  let env;

  before(async () => {
    env = { ...freshEnvironment(), ...(await coqIn(library, ocaml)), COMDIAG_HOME: await homeWithOurBuild() };
  });
  const installable = async () =>
    JSON.parse((await succeeds(`${comdiag} env --json`, project, env)).stdout).installable;

  it("keeps a copy that something else installed", async () => {
    writeFiles(theories, { "Core.vo": "from opam" });
    assert.equal(await installable(), false);
    assert.match((await shell(`${comdiag} install`, project, env)).stderr, /was installed in another way/);
    assert.deepEqual(readdirSync(theories), ["Core.vo"]);
    rmSync(theories, { recursive: true });
  });

  it("needs no variable after comdiag install", async () => {
    assert.equal(await installable(), true);
    await succeeds(`${comdiag} install; ${comdiag} doctor`, project, env);
    assert.equal(await installable(), false);
  });

  it("replays a proof after the package has gone", async () => {
    rmSync(root, { recursive: true });
    rmSync(env.COMDIAG_HOME, { recursive: true });
    await succeeds(`${COQC} Pasting.v`, project, env);
    assert(existsSync(join(project, "Pasting.vo")));
  });

  it("loses the copy with comdiag install --remove", async () => {
    await succeeds(`${installedCopy().comdiag} install --remove`, project, env);
    assert.deepEqual([existsSync(theories), readdirSync(ocaml)], [false, ["findlib.conf"]]);
  });
});

it("has doctor see an older copy that comes first on a path", async () => {
  const { comdiag } = installedCopy();
  const old = temporaryDirectory({ "CommutativeDiagrams/Loader.vo": "old", "coq-commutative-diagrams/META": "" });
  const env = { ...freshEnvironment(), COMDIAG_HOME: await homeWithOurBuild() };
  for (const name of ["COQPATH", "OCAMLPATH"]) {
    const { stdout } = await shell(`eval "$(${comdiag} env)"; ${name}=${old}:$${name} ${comdiag} doctor`, old, env);
    assert.match(stdout, new RegExp(`problem +In this shell, .* by ${name}\\.`));
  }
});

it("refuses another version of Coq in one sentence", async () => {
  const bin = onlyPrograms();
  writeFiles(bin, { coqc: "#!/bin/sh\necho 8.19.2 4.14.1\n" });
  await succeeds("chmod +x coqc", bin, freshEnvironment());
  const { comdiag } = installedCopy();
  for (const command of ["setup", "env", "doctor", "check"]) {
    const { status, output } = await shell(`${comdiag} ${command}`, bin, withOnPath(bin, freshEnvironment()));
    assert.equal(status, 1);
    assert.match(output, /^(problem +)?Coq 8\.19\.2 is not supported: use one of the versions 8\.16, [^\n]*\.\n$/);
  }
});

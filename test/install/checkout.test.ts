import assert from "node:assert/strict";
import { cpSync, existsSync, mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { join, relative } from "node:path";
import { before, describe, it } from "node:test";
import { packageRoot } from "../../engine/install/package";
import { shellWord } from "../../engine/install/programs";
import { PRELUDE, UNIMATH_FLAGS, temporaryDirectory, toolchain, writeFiles } from "../support/coq";
import { PROOF, SCRIPT } from "../support/pasting";
import { freshEnvironment, shell, succeeds } from "../support/user";

describe("a checkout of UniMath, on a Coq with no library installed", () => {
  const checkout = temporaryDirectory({ "UniMath/CategoryTheory/pasting.diag": SCRIPT });
  const comdiag = [process.execPath, join(packageRoot, "dist", "cli.js")].map(shellWord).join(" ");
  const coqc = `eval "$(${comdiag} env)"; coqc ${UNIMATH_FLAGS.join(" ")} -Q UniMath UniMath`;
  let env;

  before(async () => {
    const { where, isRocq } = await toolchain();
    const installed = join(where, "user-contrib");
    const roots = "UniMath/Foundations/All.v UniMath/CategoryTheory/Core/Prelude.v";
    const { stdout } = await succeeds(`coqdep -sort -Q UniMath UniMath ${roots}`, installed, freshEnvironment());
    for (const source of stdout.trim().split(/\s+/)) {
      const file = relative(installed, join(installed, source));
      if (!file.startsWith("UniMath/")) continue;
      for (const name of [file, `${file}o`]) cpSync(join(installed, name), join(checkout, name));
    }

    const bare = temporaryDirectory();
    symlinkSync(join(where, "theories"), join(bare, "theories"));
    mkdirSync(join(bare, "user-contrib"));
    const core = /^COQCORELIB=(.*)$/m.exec((await succeeds("coqc -config", bare, freshEnvironment())).stdout)[1];
    const places = isRocq ? { ROCQLIB: bare, ROCQRUNTIMELIB: core } : { COQLIB: bare, COQCORELIB: core };
    env = { ...freshEnvironment(), ...places, COMDIAG_HOME: temporaryDirectory() };
  });

  it("builds the plugin, and leaves out the adapters of absent libraries", async () => {
    const { stderr } = await succeeds(`${comdiag} setup`, checkout, env);
    assert.match(stderr, /Left out HoTT.v: HoTT is not installed.\nLeft out MathClasses.v: math-classes is not/);
  });

  it("has doctor name each absent library and its package, as no fault", async () => {
    const { stdout } = await succeeds(`eval "$(${comdiag} env)"; comdiag doctor`, checkout, env);
    assert.match(
      stdout,
      /note +UniMath is not installed.*\n.*apt-get install libcoq-unimath\n.*opam install coq-unimath/,
    );
    assert.match(stdout, /note +HoTT is not installed.*\n.*apt-get install libcoq-hott/);
  });

  it("replays a proof in a file of UniMath", async () => {
    writeFiles(checkout, { "UniMath/CategoryTheory/Pasting.v": PRELUDE + PROOF });
    await succeeds(`${coqc} UniMath/CategoryTheory/Pasting.v`, checkout, env);
    assert(existsSync(join(checkout, "UniMath/CategoryTheory/Pasting.vo")));
    const withoutCheckout = await shell(
      `${coqc.replace("-Q UniMath UniMath", "")} UniMath/CategoryTheory/Pasting.v`,
      checkout,
      env,
    );
    assert.match(withoutCheckout.stderr, /Cannot find a physical path|Unable to locate library/);
  });

  it("replays it through a copy of Loader.v that is a module of UniMath", async () => {
    const copy = "Require Import UniMath.CategoryTheory.CommutativeDiagrams.";
    writeFiles(checkout, {
      "UniMath/CategoryTheory/CommutativeDiagrams.v": readFileSync(join(packageRoot, "plugin/theories/Loader.v")),
      "UniMath/CategoryTheory/Copy.v": PRELUDE.replace(/^From CommutativeDiagrams .*$/m, copy) + PROOF,
    });
    for (const name of ["CommutativeDiagrams", "Copy"])
      await succeeds(`${coqc} UniMath/CategoryTheory/${name}.v`, checkout, env);
    assert(existsSync(join(checkout, "UniMath/CategoryTheory/Copy.vo")));
  });
});

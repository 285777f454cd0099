import assert from "node:assert/strict";
import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { it } from "node:test";
import { packageRoot } from "../../engine/install/package";
import { shellWord } from "../../engine/install/programs";
import { UNIMATH_FLAGS, temporaryDirectory } from "../support/coq";
import { PASTING } from "../support/pasting";
import { bareCopy, freshEnvironment, succeeds } from "../support/user";

it("installs by opam, and replays a proof", async () => {
  // Empty packages that stand for the system's own, as opam's ocaml-system does. So nothing is downloaded.
  const system = [
    "ocaml.4.13.1",
    "dune.2.9.3",
    "yojson.2.0.2",
    "ocamlfind.1.9.6",
    "coq.8.16.1",
    "coq-hott.8.16",
    "coq-math-classes.8.15",
  ];
  const header = 'opam-version: "2.0"\n';
  const repository = temporaryDirectory({
    repo: header,
    ...Object.fromEntries(system.map((name) => [`packages/${name}/opam`, header])),
  });
  const OPAMROOT = join(temporaryDirectory(), "opam");
  const env = { ...freshEnvironment(), OPAMROOT, OPAMYES: "1", OPAMROOTISOK: "1", OPAMSWITCH: undefined };
  await succeeds(
    `opam init --bare --no-setup --disable-sandboxing --bypass-checks --no-opamrc system ${shellWord(repository)}
     opam switch create test --empty
     opam install coq-hott coq-math-classes
     opam pin add --kind path coq-commutative-diagrams ./plugin`,
    bareCopy(),
    env,
  );

  // A Coq from opam looks in these two directories by itself.
  const [OCAMLPATH, COQPATH] = [join(OPAMROOT, "test/lib"), join(OPAMROOT, "test/lib/coq/user-contrib")];
  const compiled = readdirSync(join(COQPATH, "CommutativeDiagrams")).filter((name) => name.endsWith(".vo"));
  // This HoTT is too old to have monoidal categories or sums.
  const sources = readdirSync(join(packageRoot, "plugin/theories")).filter(
    (name) => name.endsWith(".v") && !["HoTTMonoidal.v", "HoTTAdditive.v"].includes(name),
  );
  assert.deepEqual(compiled.sort(), sources.map((name) => `${name}o`).sort());
  const project = temporaryDirectory(PASTING);
  const COMDIAG_ENGINE = join(packageRoot, "dist", "engine.js");
  await succeeds(`coqc ${UNIMATH_FLAGS.join(" ")} Pasting.v`, project, { ...env, OCAMLPATH, COQPATH, COMDIAG_ENGINE });
  assert(existsSync(join(project, "Pasting.vo")));
});

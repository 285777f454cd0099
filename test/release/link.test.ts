/** An extension updates its engine while the plugin stays as it was built, so each must work with the other's release. */
import assert from "node:assert/strict";
import { readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { before, it } from "node:test";
import { packageRoot } from "../../engine/install/package";
import { type Environment, run } from "../../engine/install/programs";
import { accepts, coqEnvironment, PRELUDE, refuses, temporaryDirectory } from "../support/coq";

const RELEASE = "62fb941";
const home = temporaryDirectory();
let released: Environment;

async function succeeds(program: string, args: string[], cwd = home) {
  const result = await run(program, args, { cwd, env: { ...process.env, COMDIAG_HOME: join(home, "built") } });
  assert(
    result.ok,
    `${program} ${args.join(" ")} fails (the test needs the history up to the release):\n${result.output}`,
  );
  return result.stdout;
}

before(async () => {
  await succeeds("git", ["archive", "--output", join(home, "release.tar"), RELEASE], packageRoot);
  await succeeds("tar", ["xf", "release.tar"]);
  symlinkSync(join(packageRoot, "node_modules"), join(home, "node_modules"));
  await succeeds(process.execPath, ["esbuild.mjs", "engine", "cli"]);
  await succeeds(process.execPath, ["dist/cli.js", "setup"]);
  const printed = await succeeds("sh", [
    "-c",
    `eval "$("$0" dist/cli.js env)"; "$0" -p "JSON.stringify(process.env)"`,
    process.execPath,
  ]);
  const { OCAMLPATH, COQPATH, ROCQPATH, COMDIAG_ENGINE } = JSON.parse(printed);
  released = { OCAMLPATH, COQPATH, ROCQPATH, COMDIAG_ENGINE };
});

/** Between them these use every step of a certificate, a lemma's heads, and an open face. */
const GOALS = `${PRELUDE}Section S.
Context (C : category) (F G : C ⟶ C) (α : F ⟹ G) (a b c : C) (f f' : a --> b) (g : b --> c) (op : a --> b → a --> b).
Goal #F (f · (identity b · g)) · α c = α a · identity _ · #G f · #G g. diagram solve. Qed.
Goal f = f' → op (f · identity b) · g = op f' · g. intro. diagram solve. Qed.
Goal ∏ i : z_iso b c, f · i · inv_from_z_iso i = f. intro. diagram solve. Qed.
Goal identity a · f · g = f' · g. diagram norm. match goal with |- f = f' => idtac end. Abort.
End S.`;

const pairs = {
  "the released plugin with this engine": async () => ({
    ...released,
    COMDIAG_ENGINE: (await coqEnvironment()).COMDIAG_ENGINE,
  }),
  "this plugin with the released engine": async () => ({ COMDIAG_ENGINE: released.COMDIAG_ENGINE }),
};

for (const [pair, environment] of Object.entries(pairs)) {
  it(`${pair} solves and normalises`, async () => void (await accepts(GOALS, { env: await environment() })));

  it(`${pair} replays the release's scripts`, async () => {
    const read = (name: string) => readFileSync(join(home, "examples", name), "utf8");
    const files = Object.fromEntries(
      ["cube.diag", "horizontal.diag", "vertical.diag"].map((name) => [name, read(name)]),
    );
    for (const name of ["Cube.v", "Transformations.v"])
      await accepts(read(name), { name, files, env: await environment() });
  });
}

it("says to rebuild when the engine asks the released plugin for something new", async () => {
  const { Coq } = await import("../../engine/coq/coq");
  const { Owed } = await import("../../protocol/coq");
  const coq = new Coq(undefined, { news: {} });
  assert.match((await coq.ask(Owed, { snapshot: 0, certificate: undefined })).reason, /comdiag setup.*rebuild/);
});

it("says that a displayed goal needs a newer engine", () =>
  refuses(
    `${PRELUDE}Require Import UniMath.CategoryTheory.DisplayedCats.Core.
     Goal ∏ (C : category) (D : disp_cat C) (a : C) (aa : D a) (ff : aa -->[identity a] aa), ff = id_disp aa.
     intros. diagram exec "succeed".`,
    /needs a newer diagram engine/,
    { env: { COMDIAG_ENGINE: released.COMDIAG_ENGINE } },
  ));

/** What `npm pack` and the `.vsix` ship: it runs on other releases of Node, and its examples compile. */
import assert from "node:assert/strict";
import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join, relative } from "node:path";
import { before, describe, it } from "node:test";
import { packageRoot } from "../../engine/install/package";
import { shellWord } from "../../engine/install/programs";
import { filesUnder } from "../../engine/project/tree";
import { ensureNode, NODE_VERSIONS } from "../../scripts/lib/nodes";
import { PRELUDE, temporaryDirectory, UNIMATH_FLAGS } from "../support/coq";
import { PROOF, PASTING } from "../support/pasting";
import { freshEnvironment, homeWithOurBuild, succeeds } from "../support/user";

const unpacked = temporaryDirectory();
const roots = { tarball: join(unpacked, "package"), ".vsix": join(unpacked, "extension") };

before(async () => {
  const vsix = shellWord(join(packageRoot, "dist", "commutative-diagrams.vsix"));
  await succeeds(`npm pack --silent --pack-destination ${shellWord(unpacked)}`, packageRoot, freshEnvironment());
  await succeeds(`tar xf *.tgz; unzip -q ${vsix}`, unpacked, freshEnvironment());
});

/** A user who has set up the package at `root` with this Node. */
async function user(root: string, node: string) {
  const home = await homeWithOurBuild();
  const setUp = `eval "$(${shellWord(node)} ${shellWord(join(root, "dist", "cli.js"))} env)"`;
  const env = { ...freshEnvironment(), COMDIAG_HOME: home };
  return { home, gets: (commands: string, cwd: string) => succeeds(`${setUp}; ${commands}`, cwd, env) };
}

function examplesIn(root: string) {
  const directory = join(root, "examples");
  const files = [".v", ".diag", "_CoqProject"].flatMap((suffix) => filesUnder(directory, suffix));
  return Object.fromEntries(files.map((file) => [relative(directory, file), readFileSync(file, "utf8")]));
}

for (const [name, root] of Object.entries(roots))
  describe(`the ${name}`, () => {
    // examples/monoidal needs a newer UniMath than the default Coq has. test/strict compiles the same text.
    it("has every example and script", () => assert.deepEqual(examplesIn(root), examplesIn(packageRoot)));

    it("has examples that make compiles", async () => {
      const copy = temporaryDirectory();
      cpSync(join(root, "examples"), copy, { recursive: true });
      const { gets } = await user(root, process.execPath);
      await gets("coq_makefile -f _CoqProject -o Makefile; make", copy);
      assert.equal(filesUnder(copy, ".vo").length, examplesIn(root)._CoqProject.match(/^\S+\.v$/gm).length);
    });
  });

/** Between them these load the code of a replay, of the solver, and of the layout. */
const PROOFS = `${PRELUDE}${PROOF}
Goal ∏ (C : category) (a b : C) (f : a --> b), identity a · f = f.
Proof. intros. diagram export "goal.svg". diagram solve. Qed.`;

const DAMAGE = {
  "a changed byte in every ten": (bytes: Buffer) => bytes.map((byte, i) => (i > 64 && i % 10 === 0 ? ~byte : byte)),
  "files cut short": (bytes: Buffer) => bytes.subarray(0, bytes.length / 2),
};

for (const version of NODE_VERSIONS)
  describe(`on Node ${version}`, () => {
    let home: string, works: () => Promise<void>;
    const cached = () => filesUnder(home, "").filter((file) => file.includes("/compile-cache/"));

    before(async () => {
      const node = await ensureNode(version);
      const them = await user(roots.tarball, node);
      home = them.home;
      works = async () => {
        const project = temporaryDirectory({ "pasting.diag": PASTING["pasting.diag"], "Proofs.v": PROOFS });
        const commands = `cat "$COMDIAG_ENGINE"; coqc ${UNIMATH_FLAGS.join(" ")} Proofs.v; comdiag check Proofs.v`;
        assert((await them.gets(commands, project)).stdout.includes(node), "The engine runs on another Node.");
        assert.match(readFileSync(join(project, "goal.svg"), "utf8"), /<svg/);
      };
    });

    it("replays, solves and draws", () => works());

    // Node 20 has no compile cache.
    if (parseInt(version) >= 22)
      for (const [name, damage] of Object.entries(DAMAGE))
        it(`does so with ${name} in its compile cache, and mends it`, async () => {
          const damaged = cached().map((file) => ({ file, bytes: damage(readFileSync(file)) }));
          assert.notEqual(damaged.length, 0, "Node has cached nothing.");
          for (const { file, bytes } of damaged) writeFileSync(file, bytes);
          await works();
          assert(damaged.some(({ file, bytes }) => !readFileSync(file).equals(bytes)));
        });
  });

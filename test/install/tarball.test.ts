import assert from "node:assert/strict";
import { chmodSync, chownSync, existsSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { before, describe, it } from "node:test";
import { packageRoot } from "../../engine/install/package";
import { shellWord, which } from "../../engine/install/programs";
import { UNIMATH_FLAGS, accepts, temporaryDirectory, writeFiles } from "../support/coq";
import { PASTING } from "../support/pasting";
import { freshEnvironment, shell, succeeds, withOnPath } from "../support/user";

const NOBODY = 65534;
const isRoot = process.getuid() === 0;

describe("a user without root who installs npm pack's tarball", () => {
  const prefix = temporaryDirectory();
  const home = join(temporaryDirectory({ "Zoë's home/.keep": "" }), "Zoë's home");
  const store = join(home, ".local/share/commutative-diagrams/store");
  const env = { ...withOnPath(join(prefix, "bin"), freshEnvironment()), HOME: home };
  const asUser = (commands) =>
    isRoot ? `setpriv --reuid=${NOBODY} --regid=${NOBODY} --clear-groups bash -ec ${shellWord(commands)}` : commands;
  const types = (commands, extra = {}) => shell(asUser(commands), home, { ...env, ...extra });
  const gets = (commands, extra = {}) => succeeds(asUser(commands), home, { ...env, ...extra });

  // Coq is reached through a script, so that a test can replace it as an upgrade would.
  const coqc = shellWord(which(["coqc"]));
  const installCoq = (line = "") =>
    writeFileSync(join(prefix, "bin", "coqc"), `#!/bin/sh\n${line}\nexec ${coqc} "$@"\n`, { mode: 0o755 });

  before(async () => {
    const pack = `npm pack --silent --pack-destination ${shellWord(prefix)}`;
    await succeeds(pack, packageRoot, freshEnvironment());
    await succeeds("npm install --global --prefix . --prefer-offline ./*.tgz", prefix, freshEnvironment());
    installCoq();
    writeFiles(home, PASTING);
    for (const directory of [prefix, join(home, "..")]) chmodSync(directory, 0o755);
    if (isRoot) chownSync(home, NOBODY, NOBODY);
  });

  it("is told to build the plugin first", async () => {
    const exports = await types("comdiag env");
    assert.deepEqual([exports.status, exports.stdout], [1, ""]);
    assert.match(exports.stderr, /not built for Coq.*comdiag setup/);
    const doctor = await types("comdiag doctor");
    assert.equal(doctor.status, 1);
    assert.match(doctor.stdout, /problem +The plugin is not built.*\n +comdiag setup/);
  });

  it("builds it in their home directory", async () => {
    await gets("comdiag setup");
    assert.equal(readdirSync(store).length, 1);
  });

  it("has a build with no absolute path in it", async () => {
    const { status, stdout } = await shell(`grep -rlF -e "Zoë" -e ${shellWord(prefix)} .`, store, env);
    assert.deepEqual([status, stdout], [1, ""]);
  });

  it("makes .vo files that a build from elsewhere accepts", async () => {
    await gets(`eval "$(comdiag env)"; coqc ${UNIMATH_FLAGS.join(" ")} Pasting.v`);
    await accepts("Require Pasting.", { flags: [...UNIMATH_FLAGS, "-Q", home, ""] });
    rmSync(join(home, "Pasting.vo"));
  });

  it("needs root to install it into the system's Coq", async () => {
    const { status, stderr } = await types("comdiag install");
    assert.equal(status, 1);
    assert.match(stderr, /You may not write in .*user-contrib\. Run: sudo .*comdiag' install/);
  });

  it("is then told to set the variables", async () => {
    const doctor = await types("comdiag doctor");
    assert.equal(doctor.status, 1);
    assert.match(doctor.stdout, /problem +In this shell.*\n +eval "\$\(comdiag env\)"/);
  });

  it("replays a proof with coqc", async () => {
    const { stdout } = await gets(`eval "$(comdiag env)"; comdiag doctor; coqc ${UNIMATH_FLAGS.join(" ")} Pasting.v`);
    assert.match(stdout, /ok +Coq proves a small diagram/);
    assert(existsSync(join(home, "Pasting.vo")));
  });

  it("keeps their own paths, however often they set the variables", async () => {
    const once = 'eval "$(comdiag env)"; echo "$COQPATH"';
    const [first, second] = (await gets(`${once}; ${once}`, { COQPATH: "/my $libraries" })).stdout.split("\n");
    assert.match(first, /^[^:]+:\/my \$libraries$/);
    assert.equal(second, first);
  });

  it("hears of an engine that does not work", async () => {
    const doctor = await types('eval "$(comdiag env)"; COMDIAG_ENGINE=/bin/false comdiag doctor');
    assert.equal(doctor.status, 1);
    assert.match(doctor.stdout, /problem +Coq fails to prove a small diagram/);
  });

  it("hears of another UniMath", async () => {
    writeFiles(home, { "newer/UniMath/CategoryTheory/Core/Categories.vo": "another build" });
    const { stdout } = await types("comdiag doctor", { COQPATH: join(home, "newer") });
    assert.match(stdout, /problem +UniMath has changed since the plugin was built.\n +comdiag setup/);
  });

  it("hears of an upgrade of Coq, and rebuilds when doctor offers to", async () => {
    installCoq('[ "$1" = -print-version ] && echo 8.16.99 4.13.1 && exit');
    assert.match((await gets("comdiag env")).stderr, /Coq 8.16.99 has replaced Coq .*comdiag setup/);
    assert.equal(JSON.parse((await types("comdiag env --json")).stdout).kind, "stale");
    const atTerminal = `eval "$(comdiag env)"; echo y | script --quiet --return --command "comdiag doctor" /dev/null`;
    assert.match((await gets(atTerminal, { CI: undefined })).stdout, /Build the plugin now\?[^]*ready for Coq 8.16.99/);
    assert.equal(JSON.parse((await gets("comdiag env --json")).stdout).kind, "ready");
  });
});

/**
 * `npm run test:versions [SUITE] [FILE or DIRECTORY...]`: the Coq tests, on the newer Coqs that Debian has.
 * With `PROGRAM.ts [ARGUMENT...]` for the files, it runs that program there, such as a benchmark.
 */
import { HOTT, MATH_CLASSES, UNIMATH } from "../engine/install/libraries";
import { REQUIREMENTS, packageNames } from "../engine/install/requirements";
import { build } from "./lib/build";
import { Chroot, chroots } from "./lib/chroot";
import { ensurePackages, program } from "./lib/packages";
import { becomeRoot } from "./lib/root";
import { type Command, Stop, main, report } from "./lib/script";
import { testCommand, testFiles } from "./lib/tests";

/** Debian's trixie has Coq 8.20.1 and its testing has Rocq 9.2, each with the libraries of its day. */
const SUITES = ["trixie", "testing"];

const PACKAGES = [...packageNames([...REQUIREMENTS, UNIMATH, HOTT, MATH_CLASSES], "apt"), "make", "nodejs"];

/** The tests whose outcome does not depend on the version of Coq, or that need more than Coq. All others are run. */
const LEFT_OUT =
  /^test\/((export|install|layout|script|vscode|webview)\/|editor\/(?!crossings|layers|tactics|walk)|shorten\/diff|adapters\/packaged)/;

main(async (args) => {
  const suites = SUITES.filter((suite) => args.includes(suite));
  const paths = args.filter((arg) => !SUITES.includes(arg));
  const files = (): string[] =>
    paths.length > 0 ? testFiles(paths) : testFiles(["test"]).filter((file) => !LEFT_OUT.test(file));
  const tests: Command = /(?<!\.test)\.ts$/.test(paths[0] ?? "")
    ? ["node", "--import", "tsx", ...paths]
    : testCommand(files(), "node");

  const asRoot = await becomeRoot(`make and enter Debian systems in ${chroots}`);
  if (asRoot === undefined)
    throw new Stop("These tests run in chroots, which takes root. Run them as root or by sudo.");
  // debootstrap lives in a directory that is on root's PATH alone.
  process.env.PATH += ":/usr/sbin";
  await ensurePackages([program("debootstrap"), program("unshare", "util-linux"), program("mount")]);
  await build(["engine", "cli", "webview"]);

  const failures: string[] = [];
  for (const suite of suites.length > 0 ? suites : SUITES) {
    const chroot = new Chroot(suite, asRoot);
    await chroot.ensure(PACKAGES);
    report(`Testing on Debian ${suite}`);
    try {
      await chroot.run(["node", "dist/cli.js", "setup"]);
      await chroot.run(tests);
    } catch (error) {
      if (!(error instanceof Stop)) throw error;
      failures.push(suite);
    }
  }
  if (failures.length > 0) throw new Stop(`The tests fail on Debian ${failures.join(" and ")}.`);
});

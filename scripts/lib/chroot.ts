/** A small Debian system of another release, in which a command runs on this checkout. */
import { existsSync } from "node:fs";
import { mkdir } from "node:fs/promises";
import { join } from "node:path";
import { packageRoot } from "../../engine/install/package";
import { run } from "../../engine/install/programs";
import { cache } from "./cache";
import { aptInstall } from "./packages";
import type { AsRoot } from "./root";
import { type Command, report, step, withRetries } from "./script";

export const chroots: string = join(cache, "chroots");

/** The mirror from which this machine gets Debian, or nothing, which leaves debootstrap its default. */
async function mirror(): Promise<string[]> {
  if (process.env.DEBIAN_MIRROR) return [process.env.DEBIAN_MIRROR];
  const { stdout } = await run("apt-get", ["indextargets", "--format", "$(REPO_URI)", "Label: Debian"]);
  return stdout.split("\n").filter(Boolean).slice(0, 1);
}

export class Chroot {
  private readonly root: string;

  constructor(
    private readonly suite: string,
    private readonly asRoot: AsRoot,
  ) {
    this.root = join(chroots, suite);
  }

  /** Makes the system, unless it is there, and gives it these packages. */
  async ensure(packages: readonly string[]): Promise<void> {
    // debootstrap removes its working directory last of all.
    if (!existsSync(join(this.root, "usr", "bin", "apt-get")) || existsSync(join(this.root, "debootstrap"))) {
      report(`Making a Debian ${this.suite} system in ${this.root}`);
      await mkdir(chroots, { recursive: true });
      await withRetries(async () => {
        await step(this.asRoot(["rm", "-rf", "--one-file-system", this.root]));
        await step(this.asRoot(["debootstrap", "--variant=minbase", this.suite, this.root, ...(await mirror())]));
      });
    }
    if (await this.has(packages)) return;
    // An earlier run may have been interrupted. What this cannot repair, apt does.
    await this.run(["dpkg", "--configure", "--pending"]).catch(() => undefined);
    await aptInstall(packages, (command) => this.run(command));
    await this.run(["apt-get", "clean"]);
  }

  private async has(packages: readonly string[]): Promise<boolean> {
    const database = `--admindir=${join(this.root, "var", "lib", "dpkg")}`;
    const { ok, stdout } = await run("dpkg-query", [
      database,
      "--show",
      "--showformat=${db:Status-Status}\n",
      ...packages,
    ]);
    return ok && stdout === "installed\n".repeat(packages.length);
  }

  /** Runs the command in /checkout, which is this checkout, read-only. The mounts end with the command. */
  async run(command: Command): Promise<void> {
    const enter = `root=$1 checkout=$2; shift 2
      mkdir -p "$root/checkout"
      mount --bind -o ro "$checkout" "$root/checkout"
      mount --rbind /proc "$root/proc"
      mount --rbind /dev "$root/dev"
      exec chroot "$root" env -i -C /checkout "$@"`;
    const proxies = ["http_proxy", "https_proxy", "no_proxy"].flatMap((name) =>
      process.env[name] ? `${name}=${process.env[name]}` : [],
    );
    const env = [
      "PATH=/usr/sbin:/usr/bin",
      "HOME=/root",
      "LANG=C.UTF-8",
      // Each clone keeps a build of its own.
      `COMDIAG_HOME=${join("/var/cache/comdiag", packageRoot)}`,
      ...proxies,
    ];
    await step(
      this.asRoot(["unshare", "--mount", "sh", "-ec", enter, "sh", this.root, packageRoot, ...env, ...command]),
    );
  }
}

/** Programs from conda-forge, for the tests that need one that Debian lacks. */
import { rm } from "node:fs/promises";
import { which } from "../../engine/install/programs";
import { report, step, withRetries } from "./script";

/** Installs the package into a directory of its own. False if there is no micromamba, mamba or conda. */
export async function installFromConda(spec: string, prefix: string): Promise<boolean> {
  const conda = which(["micromamba", "mamba", "conda"]);
  if (conda === undefined) return false;
  report(`Installing ${spec} into ${prefix}`);
  await withRetries(async () => {
    await rm(prefix, { recursive: true, force: true });
    const channel = ["--override-channels", "--channel", "conda-forge"];
    await step([conda, "create", "--yes", "--quiet", "--prefix", prefix, ...channel, spec]);
  });
  return true;
}

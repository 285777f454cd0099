/** npm runs this before it packs a tarball, and when it installs from a git URL. */
import { existsSync, mkdirSync, realpathSync, unlinkSync } from "node:fs";
import { basename, join } from "node:path";
import { packageRoot } from "../engine/install/package";
import { BUNDLES, build } from "./lib/build";
import { main } from "./lib/script";

/**
 * For `npm install --global GIT-URL`, npm prepares a temporary clone by an inner `npm install`, which inherits
 * `--global`. That puts a link to the clone where the package is about to be unpacked, and the clone is then deleted.
 */
function undoLinkToTemporaryClone(): void {
  const { npm_config_global_prefix: prefix, npm_package_name: name } = process.env;
  if (!prefix || !name || !basename(packageRoot).startsWith("git-clone")) return;
  const destination = join(prefix, "lib", "node_modules", name);
  if (!existsSync(destination) || realpathSync(destination) !== realpathSync(packageRoot)) return;
  unlinkSync(destination);
  mkdirSync(destination);
}

main(async () => {
  await build(BUNDLES);
  undoLinkToTemporaryClone();
});

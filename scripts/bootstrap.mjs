// `node scripts/bootstrap.mjs SCRIPT ARGS...` runs a TypeScript file, in a clone that may have no npm packages yet.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

const root = dirname(dirname(fileURLToPath(import.meta.url)));
const read = (...path) => JSON.parse(readFileSync(join(root, ...path), "utf8"));

function packagesAreInstalled() {
  const { dependencies, devDependencies } = read("package.json");
  const locked = existsSync(join(root, "package-lock.json")) ? read("package-lock.json").packages : {};
  return Object.keys({ ...dependencies, ...devDependencies }).every((name) => {
    const folder = `node_modules/${name}`;
    if (!existsSync(join(root, folder, "package.json"))) return false;
    return !locked[folder] || locked[folder].version === read(folder, "package.json").version;
  });
}

if (!packagesAreInstalled()) {
  // The npm that runs us hands its own flags down, as in `npm pack --dry-run` or `npm install --global GIT-URL`.
  const local = ["--no-dry-run", "--no-global", "--location=project", `--prefix=${root}`];
  const args = ["ci", ...local, "--include=dev", "--ignore-scripts", "--fetch-retries=5"];
  // It reports on stderr, since `npm run -s env` must print only its lines.
  if (spawnSync("npm", args, { cwd: root, stdio: ["ignore", 2, 2] }).status !== 0) {
    console.error("The npm packages could not be installed. Run `npm ci` to see why.");
    process.exit(1);
  }
}

const { status } = spawnSync(process.execPath, ["--import", "tsx", ...process.argv.slice(2)], {
  cwd: root,
  stdio: "inherit",
});
process.exit(status ?? 1);

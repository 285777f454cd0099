/** `npm run bench [NAME [ARGUMENT...]]` builds, and runs bench/NAME.ts, or every benchmark in turn. */
import { readdirSync } from "node:fs";
import { availableParallelism, cpus, loadavg } from "node:os";
import { build } from "../scripts/lib/build";
import { TO_START, ensurePackages, CHROMIUM } from "../scripts/lib/packages";
import { Stop, main, step } from "../scripts/lib/script";

const BENCHMARKS = readdirSync(__dirname)
  .flatMap((file) => /^(.*)\.ts$/.exec(file)?.[1] ?? [])
  .filter((name) => name !== "main");

main(async ([chosen, ...args]) => {
  if (chosen !== undefined && !BENCHMARKS.includes(chosen)) {
    throw new Stop(`There is no benchmark "${chosen}". The benchmarks are ${BENCHMARKS.join(", ")}.`);
  }
  await ensurePackages([...TO_START, CHROMIUM]);
  await build(["engine", "cli", "webview", "plugin"]);
  const load = loadavg()[0]?.toFixed(1);
  console.log(`${cpus()[0]?.model}, ${availableParallelism()} cores, load ${load}, Node ${process.versions.node}`);

  const failed: string[] = [];
  for (const name of chosen === undefined ? BENCHMARKS : [chosen]) {
    console.log(`\n## ${name}\n`);
    await step([process.execPath, "--import", "tsx", `bench/${name}.ts`, ...args]).catch(() => failed.push(name));
  }
  if (failed.length > 0) throw new Stop(`These benchmarks failed: ${failed.join(", ")}.`);
});

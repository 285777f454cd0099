/** `npm run fuzz [-- --seconds N] [--seed N] [FILE or DIRECTORY...]`: the fuzz tests, for longer and with a new seed. */
import { randomInt } from "node:crypto";
import { parseArgs } from "node:util";
import { build } from "./lib/build";
import { TO_START, ensurePackages } from "./lib/packages";
import { Stop, main, report, step } from "./lib/script";
import { testCommand, testFiles } from "./lib/tests";

main(async (args) => {
  const options = {
    seconds: { type: "string", default: "20" },
    seed: { type: "string", default: String(randomInt(2 ** 31)) },
  } as const;
  const { values, positionals } = parseArgs({ args, options, allowPositionals: true });
  for (const [name, value] of Object.entries(values)) {
    if (!/^\d+$/.test(value)) throw new Stop(`--${name} takes a whole number, not "${value}".`);
  }
  const files = testFiles(positionals.length > 0 ? positionals : ["test"]).filter((file) =>
    file.endsWith(".fuzz.test.ts"),
  );
  await ensurePackages(TO_START);
  await build(["engine", "cli", "plugin"]);
  report(`Fuzzing each property for ${values.seconds} s. To repeat this run: npm run fuzz -- --seed ${values.seed}`);
  await step(testCommand(files), { env: { ...process.env, FUZZ_SEED: values.seed, FUZZ_SECONDS: values.seconds } });
});

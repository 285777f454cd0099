/** `npm run -s env` */
import { delimiter } from "node:path";
import { printExports } from "../engine/cli/env";
import { searchPath } from "../engine/install/programs";
import { main } from "./lib/script";

main(() => {
  // npm puts directories of its own at the front of a script's PATH. They have no business in the user's shell.
  const path = searchPath(process.env.PATH);
  const own = path.slice(path.findIndex((entry) => entry.endsWith("node-gyp-bin")) + 1);
  return printExports({ ...process.env, PATH: own.join(delimiter) }, "npm run build");
});

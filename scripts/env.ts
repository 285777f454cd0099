/** `npm run -s env` */
import { variables } from "../engine/install/place";
import { shellWord } from "../engine/install/programs";
import { findToolchain } from "../engine/install/toolchain";
import { Stop, main } from "./lib/script";

main(async () => {
  const toolchain = await findToolchain();
  if (toolchain === undefined) throw new Stop("There is no coqc or rocq on PATH.");
  for (const [name, value] of Object.entries(variables(toolchain))) console.log(`export ${name}=${shellWord(value)}`);
});

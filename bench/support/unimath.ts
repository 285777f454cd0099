import { join } from "node:path";
import { run } from "../../engine/install/programs";
import { toolchain } from "../../test/support/coq";

/** The directory that holds the sources of the installed UniMath. */
export async function installedUniMath(): Promise<string> {
  const [compiler, ...mode] = (await toolchain()).compiler;
  return join((await run(compiler, [...mode, "-where"])).stdout.trim(), "user-contrib", "UniMath");
}

import { homedir } from "node:os";
import { join } from "node:path";

/** Where the tests keep what is large and serves every clone: VS Code, and the systems with other Coqs. */
export const cache: string = join(process.env.XDG_CACHE_HOME || join(homedir(), ".cache"), "commutative-diagrams");

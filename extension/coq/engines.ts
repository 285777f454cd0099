/** The far end of `COMDIAG_SOCKET`. */
import type { Socket } from "node:net";
import { type Listener, listen } from "../../engine/editor/registry";
import { log } from "../messages";
import { killBundle, startBundle } from "./bundles";

/** How long an engine may take to save its work and go, once Coq has. */
const GRACE_MS = 2000;

/** The plugin connects anew after an interrupt or a fault, and expects an engine that knows nothing. */
export function serveEngines(env: NodeJS.ProcessEnv): Promise<Listener> {
  return listen((plugin: Socket) => {
    const engine = startBundle("engine", [], env);
    plugin.pipe(engine.stdin);
    engine.stdout.pipe(plugin);
    engine.stderr.setEncoding("utf8").on("data", (text: string) => log.warn(`engine: ${text.trimEnd()}`));
    engine.on("error", (error) => plugin.destroy(error));
    plugin.on("error", (error) => log.warn(`The link between Coq and the engine broke: ${error.message}`));
    plugin.on("close", () => {
      engine.stdin.end();
      setTimeout(() => killBundle(engine), GRACE_MS);
    });
  });
}

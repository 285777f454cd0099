/** Whether the plugin can be used with the Coq on `PATH`: what each command asks first. */
import type { Environment } from "./programs";
import { COQ, howToInstall } from "./requirements";
import { type Status, currentStamp, status } from "./stamp";
import { adopt, isUpgrade } from "./store";
import { type Toolchain, findToolchain, refusalOf } from "./toolchain";

export type State =
  /** `upgraded`: the plugin has just become another, which some other copy of this package had built. */
  | (Status & { readonly toolchain: Toolchain; readonly upgraded: boolean })
  /** There is no Coq, or none that we support. */
  | { readonly kind: "missing"; readonly reason: string; readonly toolchain?: Toolchain };

export async function pluginState(env: Environment = process.env): Promise<State> {
  const toolchain = await findToolchain(env);
  if (toolchain === undefined) return { kind: "missing", reason: howToInstall([COQ]) };
  const refusal = refusalOf(toolchain);
  if (refusal !== undefined) return { kind: "missing", reason: refusal, toolchain };
  const stamp = currentStamp(toolchain);
  const upgrade = isUpgrade(toolchain, stamp);
  // If the directory is read-only, what is there must do.
  const adopted = await adopt(toolchain, stamp).catch(() => false);
  return { ...status(toolchain, stamp), toolchain, upgraded: upgrade && adopted };
}

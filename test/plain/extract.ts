/** Runs `comdiag extract`, and has a Coq that cannot find the plugin check what it prints. */
import assert from "node:assert/strict";
import { join } from "node:path";
import { splitSentences } from "../../engine/project/sentences";
import { respellModules } from "../../scripts/lib/unimath";
import { comdiag } from "../export/proofs";
import { accepts, type Files, temporaryDirectory, toolchain, UNIMATH_FLAGS } from "../support/coq";

export const WITHOUT_PLUGIN = { COQPATH: undefined, ROCQPATH: undefined, OCAMLPATH: undefined };

export async function extracted(text: string, files: Files = {}, flags = UNIMATH_FLAGS): Promise<string> {
  const project = flags.length > 0 ? `-arg "${flags.join(" ")}"\n` : "";
  const cwd = temporaryDirectory({ _CoqProject: project, "Test.v": text, ...files });
  respellModules(join(cwd, "Test.v"), await toolchain());
  const { ok, stdout, stderr } = await comdiag(cwd, "extract", "Test.v");
  assert(ok, stderr);
  await accepts(stdout, { flags, env: WITHOUT_PLUGIN });
  return stdout;
}

/** The lines from a lemma's `Proof.` to its end. */
export function proofOf(text: string, name: string): string {
  const [, proof] = new RegExp(`Lemma ${name}\\b[^]*?(Proof\\.[^]*?(?:Qed|Abort)\\.)`).exec(text) ?? [];
  return proof ?? assert.fail(`There is no proof of ${name} in\n${text}`);
}

/** What `Show` prints in this text. */
export async function goalsShown(text: string, options = {}): Promise<string> {
  assert(splitSentences(text).some((sentence) => sentence.text === "Show."));
  const { stdout } = await accepts(text, options);
  return stdout.replace(/^The goal that remains .*\n/gm, "").replace(/\?\w+/g, "?");
}

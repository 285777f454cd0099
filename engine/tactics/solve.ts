/** `diagram solve` and `diagram norm`, and the opening of a goal for a script or a picture. */
import type { Recording } from "../../protocol/recording";
import type { SolveCall, Solved } from "../../protocol/solve";
import type { Outcome } from "../../protocol/tactics";
import type { SessionLink } from "../coq/link";
import { goalOf, readAnew } from "../schedule/goal";
import { type SearchResult, goalsLeft, nodesOf } from "../schedule/outcome";
import { type SolverOptions, type SolverResult, solve } from "../schedule/solver";
import { onlySufficient } from "../solver/failure";

export async function solveTactic(link: SessionLink, call: SolveCall, recording: Recording): Promise<Outcome | Solved> {
  const result = await solved(link, call, recording.plain !== undefined);
  if (result.kind === "failure") return { kind: "failed", message: result.message };
  const { state, derivation } = result;
  const built = nodesOf(derivation).flatMap((node) => (node.kind === "change" && node.built) || []);
  if (built.length > 0) await link.notice(["The proof builds:", ...built].join("\n  "));
  for (const node of nodesOf(derivation)) {
    if (node.kind !== "search") continue;
    const { finding, parts } = node;
    const isLeft = parts.some(({ kind }) => kind === "open");
    const caveat = isLeft && caveatOf(finding);
    if (caveat) await link.notice(`The goal that remains is the missing face. ${caveat}`);
    if (recording.pictures !== undefined) await recordPictures(recording.pictures, call, finding);
  }
  const plain =
    recording.plain === undefined ? undefined : await (await import("../schedule/plain")).plainProofOf(derivation);
  return { kind: "solved", state, goals: goalsLeft(derivation), plain };
}

function caveatOf({ kind, solution }: SearchResult): string | undefined {
  if (kind === "cells") return solution.caveat;
  return solution.kind === "stuck" ? onlySufficient(solution) : undefined;
}

async function solved(link: SessionLink, call: SolveCall, isForPlainProof: boolean): Promise<SolverResult> {
  const { role, effort, hasNamed } = call;
  const goal = goalOf(link, call.goal, call.paths);
  const prefersPaths = isForPlainProof;
  const options: SolverOptions = { role, effort, hasNamed, prefersPaths, library: call.only ? "none" : "all" };
  if (!isForPlainProof || call.only || role !== "required") return solve(goal, options);
  // A plain proof is for people to read and keep, so it does without a module's helpers if it can.
  const result = await solve(goal, { ...options, library: "public" });
  return result.kind === "progress" ? result : solve(await readAnew(goal), options);
}

async function recordPictures(directory: string, { place }: SolveCall, finding: SearchResult): Promise<void> {
  if (finding.kind === "cells")
    return (await import("./chain")).recordChain(directory, finding.link, place.proof, finding.solution);
  const { coq, solution } = finding;
  const { rewrites } = solution.kind === "proved" ? solution.proof : solution.left;
  await (await import("../export/record")).recordTiling(directory, coq, rewrites);
}

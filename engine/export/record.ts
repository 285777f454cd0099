/**
 * How `comdiag render` gets its pictures. It sets `COMDIAG_RECORD` to a directory, in which the
 * engine leaves one recording for each tactic call.
 */
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Describe } from "../../protocol/coq";
import type { GridPosition, ViewKind } from "../../protocol/scene";
import { oriented, type Rewrite } from "../category/proof";
import { chasedFace } from "../commands/chase/lines";
import { asOpen } from "../commands/resolve";
import type { Coq } from "../coq/coq";
import { type Diagram, faceOf, sessionOf } from "../diagram/diagram";
import { Transaction } from "../diagram/transaction";
import type { History } from "../commands/history";
import { start } from "../diagram/start";
import { titleOfProof } from "../commands/citations";
import { Depicter } from "../layout/depict";
import { onlyPart } from "../layout/parts";
import type { Picture } from "../layout/picture";
import type { StringPreferences } from "../layout/strings/layout";
import type { StringPicture } from "../layout/strings/picture";
import { preferencesOf } from "../layout/preferences";
import type { Annotation } from "../script/command";
import { printCommand } from "../script/print";
import { annotations } from "../script/script";

/** A proof, step by step. The first step is the goal as it was stated, and has no caption. */
export interface Recording {
  readonly proof?: string;
  readonly view?: ViewKind;
  readonly steps: readonly { readonly caption: string; readonly picture: Picture }[];
  readonly pinned: readonly (readonly [string, GridPosition])[];
  readonly labels: readonly (readonly [string, string])[];
}

/** The same for a proof by string diagrams. */
export interface StringRecording {
  readonly proof?: string;
  readonly view: "strings";
  readonly steps: readonly ({ readonly caption: string } & StringStep)[];
  /** The whole proof as a chain of equalities, if it is one. */
  readonly chain?: StringStep;
}

export interface StringStep extends Pick<StringPreferences, "above" | "reasons"> {
  readonly picture: StringPicture;
  readonly marked?: readonly string[];
}

interface Moment {
  readonly caption: string;
  readonly diagram: Diagram;
}

let recorded = 0;

const depicters = new WeakMap<Coq, Depicter>();

function depicterOf(coq: Coq): Depicter {
  const depicter = depicters.get(coq) ?? new Depicter(coq);
  depicters.set(coq, depicter);
  return depicter;
}

/** Of a chase, it has only the goal that the chase goes on with. */
export async function pictureOf(first: Coq, diagram: Diagram): Promise<Picture> {
  const coq = sessionOf(first, diagram);
  const drawn = await depicterOf(coq).withCones(diagram);
  const face = diagram.chase && (chasedFace(diagram) ?? faceOf(diagram, diagram.goal));
  return depicterOf(coq).picture(onlyPart(coq, drawn, face?.part), { goal: face?.id, pastings: true });
}

export function recordScript(directory: string, coq: Coq, { initial, done, script }: History): Promise<void> {
  const steps = [...done].map(({ command, after }) => ({ caption: printCommand(command), diagram: after }));
  return record(directory, coq, initial, steps, annotations(script));
}

export function recordDiagram(directory: string, coq: Coq, diagram: Diagram, view?: ViewKind): Promise<void> {
  return record(directory, coq, diagram, [], [], view);
}

/** The goal, and then one step for each face by which the solver rewrote it. */
export async function recordTiling(directory: string, coq: Coq, tiles: readonly Rewrite[]): Promise<void> {
  const initial = await start(coq);
  if (initial.kind === "mistake") throw new Error(initial.message);
  const transaction = new Transaction(coq, initial.diagram);
  const moments: Moment[] = [];
  for (const tile of tiles) {
    const goal = asOpen(transaction.face(transaction.diagram.goal));
    if (!goal) break;
    const [known] = transaction.facesStating(tile.by);
    if (known) transaction.involveFace(known);
    else
      transaction.addKnownFace(tile.by, { origin: "tile", by: await titleOfProof(coq, transaction.diagram, tile.by) });
    transaction.rewrite(goal, "left", tile);
    const { left, right } = oriented(tile);
    const subjects = [{ path: left }, { path: right }];
    const sides = await coq.demand(Describe, { snapshot: transaction.diagram.snapshot, subjects, detail: "label" });
    moments.push({ caption: sides.map(({ text }) => text).join(" = "), diagram: transaction.diagram });
  }
  await record(directory, coq, initial.diagram, moments);
}

async function record(
  directory: string,
  coq: Coq,
  initial: Diagram,
  moments: readonly Moment[],
  notes: readonly Annotation[] = [],
  view?: ViewKind,
): Promise<void> {
  const steps = [];
  for (const { caption, diagram } of [{ caption: "", diagram: initial }, ...moments])
    steps.push({ caption, picture: await pictureOf(coq, diagram) });
  const last = moments.at(-1)?.diagram ?? initial;
  const session = sessionOf(coq, last);
  const {
    pinned = [],
    labels = [],
    view: chosen,
  } = await preferencesOf(session, await depicterOf(session).withCones(last), notes);
  save(directory, {
    proof: coq.call.place.proof,
    view: view ?? chosen,
    steps,
    pinned: [...pinned],
    labels: [...labels],
  });
}

export function recordStrings(
  directory: string,
  proof: string | undefined,
  steps: StringRecording["steps"],
  chain?: StringStep,
): void {
  save(directory, { proof, view: "strings", steps, chain });
}

function save(directory: string, recording: Recording | StringRecording): void {
  // The names sort in the order of the calls, even if the engine is started again.
  const name = `${Date.now()}-${`${recorded++}`.padStart(9, "0")}-${process.pid}.json`;
  writeFileSync(join(directory, name), JSON.stringify(recording));
}

/** Oldest first, after skipping those that the caller has already. */
export function readRecordings(directory: string, skip = 0): (Recording | StringRecording)[] {
  const names = readdirSync(directory).filter((name) => name.endsWith(".json"));
  return names
    .sort()
    .slice(skip)
    .map((name) => JSON.parse(readFileSync(join(directory, name), "utf8")) as Recording | StringRecording);
}

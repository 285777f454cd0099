/** Works one goal through the editor as a user would: suggestions, Solve, Record as rewrites, the exports and Finish. */
import { quote } from "../../engine/script/print";
import type { Format, FromView, Offer, ToView } from "../../protocol/view";
import type { TestWindow } from "../../test/editor/window";

/** As many suggestions as have a key. */
const KEYED = 9;

export interface Session {
  readonly view: string;
  /** Milliseconds from the engine's first message to its first picture. */
  readonly opening: number;
  /** The same for each suggestion: from pointing at it to its preview, and from the click to the new picture. */
  readonly previews: readonly number[];
  readonly gestures: readonly number[];
  /** The suggestions that were tried, and the message of each that failed. */
  readonly offers: readonly string[];
  readonly refused: readonly string[];
  readonly isSolved: boolean;
  /** How many faces still need a search. A `solve` that found no step only decides coherence. */
  readonly searches: number;
  /** The place, from 1, of the first suggestion that closes the face or is a step of the solver's proof. */
  readonly rank?: number;
  readonly steps: readonly string[];
  /** The script as Finish saved it. */
  readonly lines: readonly string[];
  /** Of the goal, and then of each proof that Solve found. */
  readonly exports: readonly { readonly format: Format; readonly text: string }[];
  readonly problems: readonly string[];
}

const isStepOf = (offer: Offer, tile: Offer): boolean =>
  [tile.detail, tile.detail.split(" ⇝ ").reverse().join(" ⇝ ")].includes(offer.detail) ||
  (offer.title === tile.title && !tile.title.startsWith("by "));

/** `using` are the lemmas to name to the solver, and `clock` gives milliseconds. */
export async function drive(
  window: TestWindow,
  using: readonly string[],
  clock = (): number => performance.now(),
): Promise<Session> {
  const elapsed = async (message: FromView | undefined, last: ToView["kind"]): Promise<number> => {
    const start = clock();
    const shown = window.next(last).then(() => clock() - start);
    await (message ? attempt(message) : window.ready());
    return shown;
  };
  const problems: string[] = [];
  const attempt = async (message: FromView): Promise<boolean> => {
    const problem = await window.attempt(message);
    if (problem !== undefined) problems.push(`${message.kind}: ${problem}`);
    return problem === undefined;
  };
  const exports: Session["exports"][number][] = [];
  const exportAll = async (): Promise<void> => {
    for (const format of ["svg", "tikz"] as const) exports.push({ format, text: await window.exported(format) });
  };

  await window.next("busy");
  const opening = await elapsed(undefined, "view");
  const { view } = window.view.scene;
  await exportAll();
  const offers = (await window.offers()).slice(0, KEYED);
  const [previews, gestures]: [number[], number[]] = [[], []];
  for (const i of offers.keys()) {
    const offer = i === 0 ? offers[0] : (await window.offers())[i];
    const { revision } = window.view;
    if (!offer) continue;
    const gesture = { kind: "offer", offer: offer.id } as const;
    const start = clock();
    await window.preview(gesture).catch((error: unknown) => problems.push(`preview: ${String(error)}`));
    previews.push(clock() - start);
    gestures.push(await elapsed({ kind: "gesture", gesture }, "view"));
    if (window.view.revision !== revision) await attempt({ kind: "edit", text: "" });
  }
  const refused = problems.splice(0);

  let searches = 0;
  let tiles: readonly Offer[] | undefined;
  for (const { name } of window.view.open) {
    const lemmas = using.length > 0 ? ` using ${using.map(quote).join(", ")}` : "";
    await attempt({ kind: "edit", text: [...window.steps, `solve ${name}${lemmas}`].join("\n") });
    if (window.view.failure) break;
    await attempt({ kind: "focus", face: window.id(name) });
    tiles ??= window.view.tiling?.tiles ?? [];
    const recorded = window.steps.length;
    await exportAll();
    const hasSteps = (window.view.tiling?.tiles.length ?? 0) > 0;
    await attempt({ kind: "recordTiling" });
    if (hasSteps && window.steps.slice(recorded - 1).some((line) => /^solve|\{ solve \S+ using/.test(line))) searches++;
  }
  const isSolved = window.open.length === 0;
  if (window.view.failure) problems.push(`solve: ${window.view.failure.message}`);
  const lines = window.steps;
  await attempt(isSolved ? { kind: "finish" } : { kind: "cancel" });
  if (!window.heard.some(({ kind }) => kind === "ended")) await attempt({ kind: "cancel" });
  const isUseful = (offer: Offer): boolean =>
    offer.note?.includes("closes the face") === true || (tiles ?? []).some((tile) => isStepOf(offer, tile));
  const titles = (all: readonly Offer[] = []): string[] => all.map(({ title, detail }) => `${title}: ${detail}`);
  const rank = offers.findIndex(isUseful) + 1 || undefined;
  const listed = { offers: titles(offers), steps: titles(tiles) };
  return { view, opening, previews, gestures, refused, isSolved, searches, rank, lines, exports, problems, ...listed };
}

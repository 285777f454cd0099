/** Applies the rule to a whole text: each version runs in a new Coq, and their inventories are compared. */
import type { Inventory } from "../../protocol/inventory";
import { applyEdits, offsetBefore } from "../plain/edits";
import type { Arrival, Checker } from "../project/checker";
import { Halted } from "../project/halted";
import { type Sentence, spelling, splitSentences } from "../project/sentences";
import { allTactics, quietened } from "../project/tactics";
import { type Edit, lineAndColumn } from "../project/text";
import { PRELUDE, takeInventory } from "./inventory";
import { firstViolation } from "./rule";

/** Why a change must not be made. */
export interface Harm {
  /** `rejected`: Coq does not accept the new text, and the reason is its message. `changed`: it breaks the rule. */
  readonly kind: "rejected" | "changed";
  /** In the old text. */
  readonly offset: number;
  readonly reason: string;
}

/** As a clause. */
export function describeHarm({ kind, offset, reason }: Harm, text: string): string {
  if (kind === "changed") return reason;
  return `Coq would stop at line ${lineAndColumn(text, offset).line} (${reason.replace(/\s+/g, " ").trim()})`;
}

export interface BaselineOptions {
  /** The text is being edited. Its broken proofs are taken on trust, and it counts as far as Coq accepts it. */
  readonly isDraft?: boolean;
  readonly signal?: AbortSignal;
  readonly onProgress?: (share: number) => void;
  /** Wraps each stretch that Coq runs of a text, and not the taking of inventories. */
  readonly around?: (run: () => Promise<Arrival>) => Promise<Arrival>;
}

interface Run {
  readonly inventories: readonly Inventory[];
  readonly rejection?: Extract<Arrival, { kind: "rejected" }>;
}

/** What a functor, a sealed module or a section has declared is hidden or rewritten when it ends. */
const endsScope = ({ tokens }: Sentence): boolean => spelling(tokens.slice(0, 8)).startsWith("End ");

/** It takes an inventory before each `End`, and one where Coq stops. */
async function runAnew(checker: Checker, sentences: readonly Sentence[], options: BaselineOptions): Promise<Run> {
  const { isDraft = false, signal, around = (run) => run() } = options;
  const loadPlugin = isDraft && allTactics(sentences).length > 0;
  const onProgress = (done: number): void => options.onProgress?.(done / (PRELUDE.length + sentences.length));
  const stops = [...sentences.flatMap((sentence, i) => (endsScope(sentence) ? i : [])), sentences.length];
  const inventories: Inventory[] = [];
  await checker.stop();
  for (const stop of stops) {
    const steps = [...PRELUDE, ...sentences.slice(0, stop)];
    const arrival = await around(() =>
      checker.advance(steps, { loadPlugin, skipBrokenProofs: isDraft, signal, onProgress }),
    );
    if (arrival.kind !== "arrived" && arrival.kind !== "rejected") throw new Halted(arrival);
    if (arrival.kind === "arrived" || isDraft) inventories.push(await takeInventory(checker, signal));
    if (arrival.kind === "rejected") return { inventories, rejection: arrival };
  }
  return { inventories };
}

const sentencesOf = (text: string): Sentence[] => splitSentences(quietened(text));

/** The declarations of a text before any change. Its methods throw `Halted`, and restart the checker's Coq. */
export class Baseline {
  private constructor(
    private readonly checker: Checker,
    private readonly text: string,
    private readonly inventories: readonly Inventory[],
    /** How many characters at the end of a draft Coq has not accepted. */
    private readonly unchecked: number,
    private readonly options: BaselineOptions,
  ) {}

  static async of(checker: Checker, text: string, options: BaselineOptions = {}): Promise<Baseline> {
    const sentences = sentencesOf(text);
    const { inventories, rejection } = await runAnew(checker, sentences, options);
    if (rejection && !options.isDraft) throw new Halted(rejection);
    const accepted = rejection ? (sentences.findLast(({ end }) => end <= rejection.start)?.end ?? 0) : text.length;
    return new Baseline(checker, text, inventories, text.length - accepted, options);
  }

  /** Undefined if Coq accepts the edited text, and it keeps the rule. */
  async harmOf(edits: readonly Edit[], options: BaselineOptions = {}): Promise<Harm | undefined> {
    const end = this.text.length - this.unchecked;
    const text = applyEdits(
      this.text.slice(0, end),
      edits.filter((edit) => edit.end <= end),
    );
    const { inventories, rejection } = await runAnew(this.checker, sentencesOf(text), { ...this.options, ...options });
    if (rejection) return { kind: "rejected", offset: offsetBefore(edits, rejection.start), reason: rejection.message };
    for (const [i, before] of this.inventories.entries()) {
      const violation = firstViolation(before, inventories[i] ?? { declarations: [], constraints: [] });
      if (violation) return { kind: "changed", offset: this.placeOf(violation.name), reason: violation.reason };
    }
    return undefined;
  }

  /** That of the first command that spells the name's last part. */
  private placeOf(name = ""): number {
    const word = name.split(".").at(-1);
    const spells = ({ tokens }: Sentence): boolean => tokens.some(({ text }) => text === word);
    return splitSentences(this.text).find(spells)?.start ?? 0;
  }
}

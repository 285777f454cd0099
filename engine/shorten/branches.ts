/** The proofs of a `.v` file, and the runs of sentences in them that close one goal. */
import { endsProof, isTactic, type Sentence, spelling } from "../project/sentences";

/** Sentences by their indices. `to` is excluded. */
export interface Range {
  readonly from: number;
  readonly to: number;
}

/** Its steps, without `Proof`. The sentence at `to` ends it. */
export interface ProofRange extends Range {
  /** It ends in `Qed`. */
  readonly opaque: boolean;
}

const begins = ({ tokens }: Sentence, word: string): boolean => spelling(tokens.slice(0, 8)).startsWith(`${word} `);
const isCommand = (sentence: Sentence): boolean => sentence.kind !== "focus" && !isTactic(sentence);

export function findProofs(sentences: readonly Sentence[]): ProofRange[] {
  const proofs: ProofRange[] = [];
  for (const [to, last] of sentences.entries()) {
    if (!endsProof(last)) continue;
    const previous = proofs.at(-1)?.to ?? 0;
    const since = sentences.slice(previous, to);
    const opening = since.findLastIndex((sentence) => begins(sentence, "Proof"));
    const from = previous + 1 + (opening < 0 ? since.findLastIndex(isCommand) : opening);
    proofs.push({ from, to, opaque: begins(last, "Qed") });
  }
  return proofs;
}

/** A command such as `Opaque` acts beyond the proof, and a `diagram` tactic is as its author wants it. */
const mustStay = (sentence: Sentence): boolean =>
  isCommand(sentence) || sentence.tokens.some(({ text }) => text === "diagram");

/** One sentence, or a bullet or a pair of braces with what is inside. */
interface Item extends Range {
  readonly inside?: readonly Item[];
}

function readItems(sentences: readonly Sentence[], { from, to }: Range): Item[] {
  let at = from;
  const block = (bullets: readonly string[]): Item[] => {
    const items: Item[] = [];
    for (let next; at < to && (next = sentences[at]) && next.text !== "}" && !bullets.includes(next.text);) {
      const from = at++;
      const isBrace = next.text.endsWith("{");
      const inside = next.kind === "focus" ? block(isBrace ? [] : [...bullets, next.text]) : undefined;
      if (inside && isBrace) at++;
      items.push({ from, to: at, inside });
    }
    return items;
  };
  return block([]);
}

/** The runs that end where one branch ends, longest first. Each closes the first goal in focus, and no other. */
export type Branch = readonly Range[];

/** A branch comes before those inside it. `goals` has the number of goals in focus after each sentence but a bullet. */
export function findBranches(
  sentences: readonly Sentence[],
  proof: Range,
  goals: ReadonlyMap<number, number>,
): Branch[] {
  const within = (items: readonly Item[]): Branch[] => {
    const branches: Branch[] = [];
    let open: { readonly from: number; readonly count: number }[] = [];
    let count = 1;
    for (const { from, to, inside } of items) {
      if (!inside) open.push({ from, count });
      count = inside ? count - 1 : (goals.get(from) ?? count);
      const closed = open.filter((run) => run.count === count + 1).map(({ from }) => ({ from, to }));
      branches.push(...within(inside ?? []), closed);
      open = open.filter((run) => run.count <= count);
    }
    return branches;
  };
  return within(readItems(sentences, proof))
    .map((runs) => runs.filter(({ from, to }) => !sentences.slice(from, to).some(mustStay)))
    .filter((runs) => runs.length > 0)
    .sort(([a], [b]) => (a?.from ?? 0) - (b?.from ?? 0));
}

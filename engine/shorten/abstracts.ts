/** The tactics under `abstract`. Their proof is opaque, also in a proof that ends in `Defined`. */
import type { Sentence } from "../project/sentences";
import type { Token } from "../project/tokens";

/** The parts of `abstract (a; b; [c | d])` between its semicolons. */
export type Block = readonly (readonly Token[])[];

const OPENS = /^(?:[([{]|match|lazymatch|multimatch)$/;
const CLOSES = /^(?:[)\]}]|end)$/;

/** From the token after an opening parenthesis to the one that closes it. */
function blockFrom(tokens: readonly Token[]): Block | undefined {
  const parts: Token[][] = [[]];
  let depth = 0;
  for (const token of tokens) {
    if (OPENS.test(token.text)) depth++;
    if (CLOSES.test(token.text) && depth-- === 0) return parts;
    if (depth === 0 && token.text === ";") parts.push([]);
    else parts.at(-1)?.push(token);
  }
  return undefined;
}

/** The outermost blocks, but for those that have a `diagram` tactic. */
export function blocksOf({ tokens }: Sentence): Block[] {
  const blocks: Block[] = [];
  let end = 0;
  for (const [i, { text, start }] of tokens.entries()) {
    const isBlock = text === "abstract" && tokens[i + 1]?.text === "(" && start >= end;
    const block = isBlock ? blockFrom(tokens.slice(i + 2)) : undefined;
    if (!block) continue;
    end = block.flat().at(-1)?.end ?? end;
    if (!block.flat().some((token) => token.text === "diagram")) blocks.push(block);
  }
  return blocks;
}

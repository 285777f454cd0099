/** A plain proof as text: sentences and braces, or one tactic. */
import type { Tactics } from "../../protocol/plain";
import { type Margin, width, WIDTH, wrap } from "./wrap";

export const closes = (tactics: Tactics): boolean => tactics !== null && tactics.then.every(closes);

/** The pieces of `a; b; [c | d]`, between which a line is best broken. */
function sequence(tactics: Tactics): string[] {
  const pieces = [];
  for (let next = tactics; next; next = next.then.length === 1 ? (next.then[0] ?? null) : null) {
    pieces.push(next.tactic);
    if (next.then.length > 1 && next.then.some(Boolean)) pieces.push(`[ ${next.then.map(asOneTactic).join(" | ")} ]`);
  }
  return pieces;
}

export function asOneTactic(tactics: Tactics): string {
  return sequence(tactics).join("; ") || "idtac";
}

/** It needs no parentheses under a tactical. */
export function isAtomic(tactics: Tactics): boolean {
  return sequence(tactics).length <= 1 && !/[;|]/.test(tactics?.tactic ?? "");
}

/** One sentence to a line. Each side proof is in braces, which no bullet around them can clash with. */
export function asSentences(tactics: Tactics, margin: Margin): string {
  const { indentation } = margin;
  const lines: string[] = [];
  const write = (text: string): void => {
    lines.push(wrap(text, lines.length ? { column: indentation.length, indentation } : margin));
  };
  for (let next = tactics; next;) {
    const { tactic, then } = next;
    const unclosed = then.filter((branch) => !closes(branch));
    if (unclosed.slice(1).some(Boolean)) {
      write(`${asOneTactic(next)}.`);
      break;
    }
    write(`${tactic}.`);
    const aside = unclosed.length > 0 ? then : then.slice(0, -1);
    let passed = 0;
    for (const branch of aside) {
      if (closes(branch)) lines.push(braced(branch, passed === 0 ? "{" : `${passed + 1}: {`, indentation));
      else passed++;
    }
    next = (unclosed.length > 0 ? unclosed[0] : then.at(-1)) ?? null;
  }
  return lines.join(`\n${indentation}`);
}

/** The proofs of several goals in turn, of which only the last may leave any. */
export function asBranches(proofs: readonly Tactics[], margin: Margin): string {
  const last = proofs.length > 1 && closes(proofs.at(-1) ?? null) ? [] : proofs.slice(-1);
  const aside = proofs.slice(0, proofs.length - last.length).map((proof) => braced(proof, "{", margin.indentation));
  return [...aside, ...last.map((proof) => asSentences(proof, margin))].filter(Boolean).join(`\n${margin.indentation}`);
}

export function braced(tactics: Tactics, opening: string, outer: string): string {
  const indentation = outer + " ".repeat(opening.length + 1);
  const opened = `${opening} ${asSentences(tactics, { column: indentation.length, indentation })}`;
  const last = (outer + opened).split("\n").at(-1) ?? "";
  return width(`${last} }`) <= WIDTH ? `${opened} }` : `${opened}\n${outer}}`;
}

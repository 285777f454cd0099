/** All that a plugin of the protocol's first revision needs and a later one does not. */
import type { Certificate, Inference } from "../../protocol/certificate";
import type { News, View } from "../../protocol/terms";
import { ASSOCIATIVITY, LEFT_IDENTITY, RIGHT_IDENTITY } from "../category/laws";

export const REQUESTS: readonly string[] = [
  "explore",
  "conclude",
  "parse",
  "statements",
  "open",
  "unify",
  "refresh",
  "prove",
  "describe",
  "lemmas",
  "draft",
  "spell",
  "state",
  "attempt",
].map((name) => `coq/${name}`);

/** Its views have their heads in one string. */
export function readNews(news: News): News {
  const views = news.views as readonly (View & { readonly head: string })[] | undefined;
  return { ...news, views: views?.map((view) => ({ ...view, heads: view.head.split(" ").filter(Boolean) })) };
}

/** It has a step of its own for each law and each side of a composite. `undefined` if it has none for some step. */
export function writeCertificate({ terms, laws, steps, root }: Certificate): object | undefined {
  const write = (step: Inference): object | undefined => {
    if (step.kind === "operand") {
      const { operation, before, of, after } = step;
      if (operation !== "compose") return undefined;
      return before.length > 0 ? { kind: "prefix", before: before[0], of } : { kind: "suffix", of, after: after[0] };
    }
    if (step.kind !== "law") return step;
    const [law, [f, g, h]] = [laws[step.law], step.args];
    if (law === ASSOCIATIVITY) return { kind: "associativity", f, g, h };
    if (law === LEFT_IDENTITY) return { kind: "leftIdentity", of: f };
    return law === RIGHT_IDENTITY ? { kind: "rightIdentity", of: f } : undefined;
  };
  const written = steps.map(write);
  return written.includes(undefined) ? undefined : { terms, steps: written, root };
}

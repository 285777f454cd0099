/**
 * `diagram rewrite`, at one place of a statement. The order of trial is fixed and no cost is read, so tuning the solver
 * cannot change what the tactic leaves.
 */
import type { DecideCall, RewriteCall, Rewritten } from "../../protocol/rewrite";
import type { Outcome } from "../../protocol/tactics";
import type { Sides } from "../../protocol/terms";
import { certify } from "../category/certificate";
import { pathKey, samePath } from "../category/path";
import { chain, type Proof, type Rewrite } from "../category/proof";
import type { Coq } from "../coq/coq";
import { Instances } from "../rewrite/instances";
import { decide, type Layer, layersOf } from "../rewrite/layers";
import type { Finder, Occurrence } from "../rewrite/occurrence";
import { inTerm } from "../rewrite/paths";
import { snapshot } from "../rewrite/written";
import { withSubterms } from "../solver/ground";

type Found = Occurrence & { readonly side: keyof Sides };

export async function rewriteTactic(coq: Coq, call: RewriteCall): Promise<Rewritten> {
  const { terms } = coq;
  let count = 0;
  for await (const found of occurrences(coq, call)) {
    if (++count < call.occurrence) continue;
    const { side, result, proof } = found;
    const closing = call.mayClose ? await closed(coq, call, found) : undefined;
    if (closing) return { kind: "closed", certificate: certify(terms, call.goal, closing) };
    const certificate = certify(terms, { left: call.goal[side], right: result }, proof);
    return { kind: "rewritten", side, result, certificate };
  }
  return { kind: "absent", count, nearest: count === 0 ? await nearest(coq, call) : undefined };
}

export async function decideTactic(coq: Coq, call: DecideCall): Promise<Outcome> {
  const proof = await decide(coq, call, coq.terms.equation(call.goal));
  return proof ? { kind: "done" } : { kind: "failed", message: "The sides differ." };
}

/** First those along paths, then those that need a layer's laws, and only if there are none, those that need unfolding. */
async function* occurrences(coq: Coq, call: RewriteCall): AsyncGenerator<Found> {
  const found: Found[] = [];
  const sides = call.isEquation ? (["left", "right"] as const) : (["left"] as const);
  async function* fresh(find: Finder, key?: Layer["key"]): AsyncGenerator<Found> {
    const keyOf = async ({ side, proof }: Found): Promise<string> =>
      `${side} ${(await key?.(proof.right)) ?? pathKey(proof.right)}`;
    const earlier = new Set<string>();
    for (const occurrence of found) earlier.add(await keyOf(occurrence));
    for (const side of sides) {
      for await (const occurrence of find(call.goal[side])) {
        const next = { ...occurrence, side };
        if (earlier.size > 0 && earlier.has(await keyOf(next))) continue;
        found.push(next);
        yield next;
      }
    }
  }
  const alongPaths = (instances: Instances): AsyncGenerator<Found> => fresh((subject) => inTerm(instances, subject));

  yield* alongPaths(new Instances(coq, call, "written"));
  for await (const { find, key } of layersOf(coq, call.structure !== "none"))
    yield* fresh((subject) => find(call, subject), key);
  if (found.length === 0) yield* alongPaths(new Instances(coq, call, "unfolded"));
}

/** A proof of the whole equation, if the rewrite has made its sides equal. */
async function closed(coq: Coq, call: RewriteCall, { side, proof }: Found): Promise<Proof | undefined> {
  const goal = coq.terms.equation(call.goal);
  const rest = { ...goal, [side]: proof.right };
  const use: Rewrite = { at: 0, by: proof, reversed: side === "right" };
  const by = await decide(coq, call, rest);
  const finish = by && (samePath(by.left, by.right) ? [] : [{ at: 0, by, reversed: false }]);
  return finish && chain(goal.left, side === "left" ? [use, ...finish] : [...finish, use]);
}

async function nearest(coq: Coq, call: RewriteCall): Promise<{ text: string; edits: number } | undefined> {
  const { nearestPath } = await import("../commands/messages");
  const { terms } = coq;
  const { left, right } = terms.equation(call.goal);
  const [fact] = call.using.facts;
  const sought = fact === undefined ? undefined : terms.path(terms.fact(fact)[call.reversed ? "right" : "left"]);
  return nearestPath(
    coq,
    snapshot,
    withSubterms(terms, call.isEquation ? [left, right] : [left]),
    call.pattern,
    sought,
  );
}

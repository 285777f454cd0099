/** Where the named equation applies modulo the group laws and bilinearity. The result is multiplied out. */
import type { Group } from "../../protocol/linear";
import type { RewriteCall } from "../../protocol/rewrite";
import type { Equation, OperationId, Path, TermId } from "../../protocol/terms";
import { concatenate, occurrences, pathKey, subpath } from "../category/path";
import { byFact, chain, oriented, type Proof, type Rewrite } from "../category/proof";
import type { Coq } from "../coq/coq";
import { LinearTerms } from "../linear/operations";
import { Expander, type Polynomial, type Summand, sum, support, TooLarge } from "../linear/polynomial";
import { byLinearity } from "../linear/proof";
import { Instances } from "./instances";
import type { Occurrence } from "./occurrence";
import { inPath } from "./paths";
import { composite, construct, snapshot } from "./written";

/** An equation of which the subject has the left side `times` over. */
interface Multiple {
  readonly relation: Proof;
  readonly times: number;
}

/** There is none if the path has too many summands. */
async function expand(coq: Coq, path: Path): Promise<Polynomial | undefined> {
  const linear = LinearTerms.of(coq.terms);
  await linear.read(coq, snapshot, [path]);
  try {
    return new Expander(linear).expand(path);
  } catch (error) {
    if (error instanceof TooLarge) return undefined;
    throw error;
  }
}

/** Summand by summand. */
export async function* inSums(coq: Coq, call: RewriteCall, subject: TermId): AsyncGenerator<Occurrence> {
  const instances = new Instances(coq, call, "written");
  const [linear, path] = [LinearTerms.of(coq.terms), coq.terms.path(subject)];
  const whole = await expand(coq, path);
  const group = linear.groupOf(path);
  if (!whole || !group) return;
  for (const summand of support(whole)) {
    for await (const { relation, times } of multiples(instances, call, whole, summand)) {
      const [left, right] = [await expand(coq, relation.left), await expand(coq, relation.right)];
      if (!left || !right) continue;
      const result = await written(coq, group, path, support(sum([whole, left, right], [1, -times, times])));
      const sides = { left: path, right: coq.terms.path(result) };
      await linear.read(coq, snapshot, [sides.right]);
      yield { result, proof: byLinearity(linear, group, sides, [], [relation], [times]) };
    }
  }
}

/** The multiples of the equation whose first summand is this one of the subject. */
async function* multiples(
  instances: Instances,
  { using, reversed }: RewriteCall,
  whole: Polynomial,
  { path, coefficient }: Summand,
): AsyncGenerator<Multiple> {
  const { coq } = instances;
  const { terms } = coq;
  for await (const { at, proof } of inPath(instances, path))
    yield { relation: chain(path, [{ at, by: proof, reversed: false }]), times: Math.sign(coefficient) };

  for (const fact of using.facts) {
    const use: Omit<Rewrite, "at"> = { by: byFact(terms, fact), reversed };
    const side = oriented(use).left;
    const expanded = await expand(coq, side);
    const [first] = expanded && !LinearTerms.of(terms).isMonomial(side) ? support(expanded) : [];
    if (!first) continue;
    const times = Math.sign(coefficient * first.coefficient);
    const isThere = (part: Summand): boolean =>
      (whole.summands.get(pathKey(part.path))?.coefficient ?? 0) / (times * part.coefficient) >= 1;
    for (const at of occurrences(terms, path, first.path)) {
      const [before, after] = [subpath(terms, path, 0, at), subpath(terms, path, at + first.path.arrows.length)];
      const multiple = concatenate(concatenate(before, side), after);
      const parts = await expand(coq, multiple);
      if (parts && support(parts).every(isThere)) yield { relation: chain(multiple, [{ at, ...use }]), times };
    }
  }
}

/** The sum, bracketed to the left, between the ends of this path. */
async function written(coq: Coq, group: Group, { source, target }: Path, summands: Summand[]): Promise<TermId> {
  const apply = (operation: OperationId, ...args: TermId[]): Promise<TermId> =>
    construct(coq, { kind: "operation", operation, objects: [source, target], args });
  let total: TermId | undefined;
  for (const { path, coefficient } of summands) {
    const monomial = await composite(coq, path);
    const signed = coefficient < 0 ? await apply(group.negative, monomial) : monomial;
    for (let copy = 0; copy < Math.abs(coefficient); copy++)
      total = total === undefined ? signed : await apply(group.sum, total, signed);
  }
  return total ?? apply(group.zero);
}

/** Equal for paths that are one sum. */
export async function sumKey(coq: Coq, path: Path): Promise<string | undefined> {
  const polynomial = await expand(coq, path);
  const summands = polynomial && support(polynomial).map(({ path, coefficient }) => `${coefficient} ${pathKey(path)}`);
  return summands?.sort().join("+");
}

/** The proof, if the two sides are one sum. */
export async function byArithmetic(coq: Coq, equation: Equation): Promise<Proof | undefined> {
  const [left, right] = [await sumKey(coq, equation.left), await sumKey(coq, equation.right)];
  const linear = LinearTerms.of(coq.terms);
  const group = linear.groupOf(equation.left);
  return group && left !== undefined && left === right ? byLinearity(linear, group, equation, [], [], []) : undefined;
}

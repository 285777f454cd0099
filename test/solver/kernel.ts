/** Checks certificates about the free category as Coq's kernel would: bracket by bracket, and trusting only the facts. */
import assert from "node:assert/strict";
import { certify } from "../../engine/category/certificate";
import { byFact } from "../../engine/category/proof";
import { Searches } from "../../engine/schedule/searches";
import { FreeCoq, OPERATIONS, parse } from "./free";

const LAWS = {
  associativity: "?0;(?1;?2) = (?0;?1);?2",
  left_identity: "1;?0 = ?0",
  right_identity: "?0;1 = ?0",
  sum_associativity: "(?0+?1)+?2 = ?0+(?1+?2)",
  sum_commutativity: "?0+?1 = ?1+?0",
  left_zero: "0+?0 = ?0",
  right_zero: "?0+0 = ?0",
  left_negative: "-?0+?0 = 0",
  right_negative: "?0-?0 = 0",
  negative_sum: "-(?0+?1) = -?0-?1",
  negative_negative: "--?0 = ?0",
  negative_zero: "-0 = 0",
  precompose_sum: "?0;(?1+?2) = ?0;?1+?0;?2",
  postcompose_sum: "(?0+?1);?2 = ?0;?2+?1;?2",
  precompose_negative: "?0;-?1 = -(?0;?1)",
  postcompose_negative: "-?0;?1 = -(?0;?1)",
  precompose_zero: "?0;0 = 0",
  postcompose_zero: "0;?0 = 0",
};

/** Throws unless the certificate proves the goal. Returns the equations that it leaves open. */
export function check(coq, goal, { terms, laws, steps, root }) {
  const own = [];
  const term = (ref) => (ref < 0 ? own[-1 - ref] : ref);
  const evaluate = (expression) => {
    if (typeof expression === "number") return term(expression);
    if (Array.isArray(expression)) return coq.make(";", ...expression.map(evaluate));
    if ("identity" in expression) return coq.make("1");
    return coq.make(OPERATIONS[expression.operation], ...expression.operands.slice(2).map(evaluate));
  };
  for (const expression of terms) own.push(evaluate(expression));

  const [proved, open] = [[], []];
  const derive = (step) => {
    switch (step.kind) {
      case "fact": {
        const { left, right, premises } = coq.terms.fact(step.fact);
        premises.forEach(({ left, right }, i) => assert.deepEqual(proved[step.premises[i]], [left, right]));
        return [left, right];
      }
      case "goal":
        open.push(`${coq.show(term(step.left))} = ${coq.show(term(step.right))}`);
        return [term(step.left), term(step.right)];
      case "conversion":
        assert(term(step.left) === term(step.right) || coq.unfold(term(step.left)) === term(step.right));
        return [term(step.left), term(step.right)];
      case "symmetry":
        return proved[step.of].toReversed();
      case "transitivity":
        assert.equal(proved[step.first][1], proved[step.second][0]);
        return [proved[step.first][0], proved[step.second][1]];
      case "law": {
        const values = Object.fromEntries(step.args.map((arg, i) => [`?${i}`, term(arg)]));
        return LAWS[laws[step.law].names[0]].split("=").map((side) => coq.number(parse(side), values));
      }
      case "operand": {
        const head = step.operation === "compose" ? ";" : OPERATIONS[step.operation];
        return proved[step.of].map((side) => coq.make(head, ...step.before.map(term), side, ...step.after.map(term)));
      }
      case "spread":
        return [step.image, coq.terms.term(step.image).spread];
      case "congruence": {
        const [from, to] = [coq.terms.view(step.from), coq.terms.view(step.to)];
        assert.equal(from.operator, to.operator);
        step.args.forEach((arg, i) =>
          assert.deepEqual(proved[arg] ?? [to.args[i], to.args[i]], [from.args[i], to.args[i]]),
        );
        return [from.arrow, to.arrow];
      }
    }
  };
  for (const step of steps) proved.push(derive(step));
  assert.deepEqual(proved[root], [goal.left, goal.right]);
  return open;
}

/** The goal, and the named equations as the solver takes them. One that mentions a `?variable` is a rule. */
export function problem(statement, named = [], definitions = {}) {
  const coq = new FreeCoq(definitions);
  const sides = coq.sides(statement);
  const facts = named.filter((text) => !text.includes("?")).map((text) => coq.fact(text));
  const known = facts
    .filter((fact) => coq.terms.fact(fact).premises.length === 0)
    .map((fact) => byFact(coq.terms, fact));
  const using = named.filter((text) => text.includes("?")).map((text) => coq.rule(text));
  const goal = coq.terms.equation(sides);
  const certificate = (proof) => certify(coq.terms, sides, proof, () => undefined, []);
  return {
    coq,
    problem: { snapshot: 0, goal, sides, known, facts, named: facts, using, hypotheses: [], library: "none" },
    certificate,
    accept: (proof) => check(coq, sides, certificate(proof)),
  };
}

/** The solver's answer. A proof has been checked by the time that it returns. */
export async function solved(statement, named = [], definitions = {}, effort = 100) {
  const posed = problem(statement, named, definitions);
  let solution;
  const close = async (found) => ((solution = found), { kind: "answer", value: { kind: "progress" } });
  await Searches.ofPaths({ ...posed, close }).narrow(effort, true);
  if (solution.kind === "proved") assert.deepEqual(posed.accept(solution.proof), []);
  return { ...posed, solution };
}

export async function proves(statement, named = [], definitions = {}) {
  assert.equal((await solved(statement, named, definitions)).solution.kind, "proved");
}

/** Random terms of the simply typed λ-calculus, their normal forms, and the arrows that they denote. */
import fc from "fast-check";

const times = (a, b) => ({ kind: "product", a, b });
const arrow = (a, b) => ({ kind: "function", a, b });
const [A, B, UNIT] = [{ kind: "A" }, { kind: "B" }, { kind: "unit" }];

/** Arrows about which nothing is known. */
const constants = (isClosed) => [
  { name: "f", from: times(A, B), to: A },
  { name: "g", from: A, to: B },
  ...(isClosed ? [{ name: "h", from: arrow(A, B), to: B }] : []),
];

const object = (type) =>
  ({
    product: () => `(times ${object(type.a)} ${object(type.b)})`,
    function: () => `(exp (E ${object(type.a)}) ${object(type.b)})`,
    unit: () => "T",
  })[type.kind]?.() ?? type.kind;

/** The newest variable is the first factor. */
const contextType = (context) => context.reduce((rest, type) => times(type, rest));

/** A variable is its position in the context. The other terms keep the types that Coq could not infer. */
function denotation(term, context) {
  const of = (inner) => denotation(inner, context);
  const product = ({ a, b }) => `C (P ${object(a)} ${object(b)})`;
  switch (term.kind) {
    case "variable": {
      if (context.length === 1) return `(identity ${object(context[0])})`;
      const whole = product(contextType(context));
      if (term.level === context.length - 1) return `(BinProductPr1 ${whole})`;
      return `(BinProductPr2 ${whole} · ${denotation(term, context.slice(0, -1))})`;
    }
    case "unit":
      return `(TerminalArrow T ${object(contextType(context))})`;
    case "constant":
      return `(${of(term.of)} · ${term.constant.name})`;
    case "pair":
      return `(BinProductArrow ${product(term.type)} ${of(term.a)} ${of(term.b)})`;
    case "projection":
      return `(${of(term.of)} · BinProductPr${term.side === "a" ? 1 : 2} ${product(term.type)})`;
    case "abstraction":
      return `(exp_lam (E ${object(term.type.a)}) ${denotation(term.body, [...context, term.type.a])})`;
    default: {
      const { a, b } = term.type;
      const pair = { kind: "pair", type: times(a, term.type), a: term.argument, b: term.of };
      return `(${of(pair)} · exp_eval (E ${object(a)}) ${object(b)})`;
    }
  }
}

/** Normalisation by evaluation. A neutral value makes its term once it is told how many variables are bound. */
function reflect(type, neutral) {
  const side = (name) => reflect(type[name], (depth) => ({ kind: "projection", side: name, type, of: neutral(depth) }));
  if (type.kind === "product") return { a: side("a"), b: side("b") };
  if (type.kind !== "function") return neutral;
  return (value) =>
    reflect(type.b, (depth) => ({
      kind: "application",
      type,
      of: neutral(depth),
      argument: reify(type.a, value, depth),
    }));
}

function reify(type, value, depth) {
  if (type.kind === "unit") return { kind: "unit" };
  if (type.kind === "product")
    return { kind: "pair", type, a: reify(type.a, value.a, depth), b: reify(type.b, value.b, depth) };
  if (type.kind !== "function") return value(depth);
  return { kind: "abstraction", type, body: reify(type.b, value(variable(type.a, depth)), depth + 1) };
}

const variable = (type, level) => reflect(type, () => ({ kind: "variable", level }));

function evaluate(term, values) {
  const of = (inner) => evaluate(inner, values);
  switch (term.kind) {
    case "variable":
      return values[term.level];
    case "unit":
      return undefined;
    case "constant":
      return (depth) => ({ ...term, of: reify(term.constant.from, of(term.of), depth) });
    case "pair":
      return { a: of(term.a), b: of(term.b) };
    case "projection":
      return of(term.of)[term.side];
    case "abstraction":
      return (value) => evaluate(term.body, [...values, value]);
    default:
      return of(term.of)(of(term.argument));
  }
}

function generator(choose, isClosed) {
  const pick = (options) => options[choose(options.length)];
  const type = (depth) =>
    depth === 0 || choose(3) === 0
      ? pick([A, A, B, B, UNIT])
      : pick(isClosed ? [times, arrow] : [times])(type(depth - 1), type(depth - 1));

  /** All that projections make of a term. */
  const parts = (term, type) => [
    { term, type },
    ...(type.kind === "product" ? ["a", "b"] : []).flatMap((side) =>
      parts({ kind: "projection", side, type, of: term }, type[side]),
    ),
  ];

  function term(wanted, context, depth) {
    const inner = (type) => term(type, context, depth - 1);
    const at = context.flatMap((type, level) => parts({ kind: "variable", level }, type));
    const found = at.filter(({ type }) => object(type) === object(wanted));
    if (found.length > 0 && (depth <= 0 || choose(6) === 0)) return pick(found).term;
    const [way, other] = [depth <= 0 ? 0 : choose(isClosed ? 5 : 3), type(1)];
    if (way === 1)
      return { kind: "projection", side: "a", type: times(wanted, other), of: inner(times(wanted, other)) };
    if (way === 2)
      return { kind: "projection", side: "b", type: times(other, wanted), of: inner(times(other, wanted)) };
    if (way === 3)
      return {
        kind: "application",
        type: arrow(other, wanted),
        of: inner(arrow(other, wanted)),
        argument: inner(other),
      };
    if (wanted.kind === "unit") return { kind: "unit" };
    if (wanted.kind === "product") return { kind: "pair", type: wanted, a: inner(wanted.a), b: inner(wanted.b) };
    if (wanted.kind === "function")
      return { kind: "abstraction", type: wanted, body: term(wanted.b, [...context, wanted.a], depth - 1) };
    const constant = pick(constants(isClosed).filter(({ to }) => to === wanted));
    return { kind: "constant", constant, of: inner(constant.from) };
  }
  return { type, term };
}

/** Terms between the same two objects, each as it is and in normal form. */
export const parallelTerms = (isClosed, depth) =>
  fc.noBias(fc.infiniteStream(fc.noBias(fc.nat(5039)))).map((numbers) => {
    const { type, term } = generator((count) => numbers.next().value % count, isClosed);
    const [context, wanted] = [[times(times(A, A), times(B, type(2)))], times(A, type(2))];
    return [0, 1].map(() => {
      const written = term(wanted, context, depth);
      const normal = reify(wanted, evaluate(written, [variable(context[0], 0)]), 1);
      return { written: denotation(written, context), normal: denotation(normal, context) };
    });
  });

export const section = (isClosed, body) => `Require Import UniMath.Foundations.All UniMath.CategoryTheory.Core.Prelude.
Require Import UniMath.CategoryTheory.limits.binproducts UniMath.CategoryTheory.limits.terminal.
${isClosed ? "Require Import UniMath.CategoryTheory.Exponentials." : ""}
From CommutativeDiagrams Require Import Loader.
Local Open Scope cat.
Section Cartesian.
Context (C : category) (P : BinProducts C) (T : Terminal C) ${isClosed ? "(E : Exponentials P)" : ""} (A B : C).
Local Notation times a b := (BinProductObject C (P a b)).
Context ${constants(isClosed)
  .map(({ name, from, to }) => `(${name} : ${object(from)} --> ${object(to)})`)
  .join(" ")}.
${body}
End Cartesian.
`;

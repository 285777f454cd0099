/** What a book writes for two labels that meet: `f − g` for `f + (−g)`, and `x ⊗ y` for `⊗(x, y)`. */
import type { Formula } from "../../../protocol/formula";

/** Its template, with each parameter as its number. */
const shapeOf = ({ template, args }: Formula): string | undefined => (args ? undefined : template?.join(""));

const PAIR = "(0, 1)";

/** What `abstract` names, with its arguments if it is in brackets. Coq's own text of a binder or a notation may hold one. */
const withoutSubproofs = (text: string): string =>
  text.replace(/\([^\s()]*_subproof\d*(?: [^()]*)?\)|[^\s(),]*_subproof\d*/g, "…");

export function idiomatic(formula: Formula): Formula {
  const { name, template, parameters, args } = formula;
  const pieces = template?.map((piece) => (typeof piece === "string" ? withoutSubproofs(piece) : piece));
  const whole = {
    ...formula,
    name: withoutSubproofs(name),
    template: pieces,
    parameters: parameters?.map(idiomatic),
    args: args?.map(idiomatic),
  };
  const [first, second] = whole.parameters ?? [];
  if (!first || !second) return whole;
  const shape = shapeOf(whole);
  if (shape === "0 + 1" && shapeOf(second) === "−0")
    return { ...whole, template: [0, " − ", 1], parameters: [first, ...(second.parameters ?? [])] };
  const operator = shapeOf(first);
  if (shape === "01" && operator && /^\p{Sm}$/u.test(operator) && shapeOf(second) === PAIR)
    return { ...whole, template: [0, ` ${operator} `, 1], parameters: second.parameters };
  // An arrow that is paired with a proof about it.
  return shape === PAIR && first.sort === "arrow" && !second.sort ? first : whole;
}

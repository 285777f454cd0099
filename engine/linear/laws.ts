/** The laws of a preadditive category. Each key is the name that `Diagram Law` gives to a library's lemma for it. */
import type { Expression, Law } from "../../protocol/certificate";
import type { Group } from "../../protocol/linear";
import type { OperationId } from "../../protocol/terms";

type Ends = readonly [Expression, Expression];

const [a, b, c] = [{ object: 0 }, { object: 1 }, { object: 2 }];
const [ab, bc, ac]: [Ends, Ends, Ends] = [
  [a, b],
  [b, c],
  [a, c],
];
const [f, g, h] = [0, 1, 2];

function statements(group: Group, otherZero: OperationId) {
  const apply =
    (operation: OperationId) =>
    (ends: Ends, ...arrows: Expression[]): Expression => ({ operation, operands: [...ends, ...arrows] });
  const [sum, negative, zero] = [apply(group.sum), apply(group.negative), apply(group.zero)];
  // prettier-ignore
  return {
    sum_associativity:    [[ab, ab, ab], sum(ab, sum(ab, f, g), h),       sum(ab, f, sum(ab, g, h))],
    sum_commutativity:    [[ab, ab],     sum(ab, f, g),                   sum(ab, g, f)],
    left_zero:            [[ab],         sum(ab, zero(ab), f),            f],
    right_zero:           [[ab],         sum(ab, f, zero(ab)),            f],
    left_negative:        [[ab],         sum(ab, negative(ab, f), f),     zero(ab)],
    right_negative:       [[ab],         sum(ab, f, negative(ab, f)),     zero(ab)],
    negative_sum:         [[ab, ab],     negative(ab, sum(ab, f, g)),     sum(ab, negative(ab, f), negative(ab, g))],
    negative_negative:    [[ab],         negative(ab, negative(ab, f)),   f],
    negative_zero:        [[],           negative(ab, zero(ab)),          zero(ab)],
    precompose_sum:       [[ab, bc, bc], [f, sum(bc, g, h)],              sum(ac, [f, g], [f, h])],
    postcompose_sum:      [[ab, ab, bc], [sum(ab, f, g), h],              sum(ac, [f, h], [g, h])],
    precompose_negative:  [[ab, bc],     [f, negative(bc, g)],            negative(ac, [f, g])],
    postcompose_negative: [[ab, bc],     [negative(ab, f), g],            negative(ac, [f, g])],
    precompose_zero:      [[ab],         [f, zero(bc)],                   zero(ac)],
    postcompose_zero:     [[bc],         [zero(ab), f],                   zero(ac)],
    zero_arrow:           [[],           apply(otherZero)(ab),            zero(ab)],
  } satisfies Record<string, [Ends[], Expression, Expression]>;
}

export type LawName = keyof ReturnType<typeof statements>;

const stated = new WeakMap<Group, Map<string, Law>>();

/** One object for each law, so that a certificate lists it once. `otherZero` is the left side of `zero_arrow`. */
export function lawOf(group: Group, name: LawName, otherZero = group.zero): Law {
  const laws = stated.get(group) ?? new Map<string, Law>();
  const key = `${name} ${otherZero}`;
  let law = laws.get(key);
  if (!law) {
    const [arrows, left, right] = statements(group, otherZero)[name];
    law = { names: [name], arrows, left, right };
    stated.set(group, laws.set(key, law));
  }
  return law;
}

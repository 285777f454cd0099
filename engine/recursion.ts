/** Recursion on the heap. A path or a proof may be far longer than Node's stack is deep. */

/** A recursive function, written as a generator that makes each recursive call with `yield* recurse(…)`. */
export type Recursion<T> = Generator<Recursion<unknown>, T, unknown>;

export function* recurse<T>(call: Recursion<T>): Recursion<T> {
  return (yield call) as T;
}

/** The results for each item, in order. */
export function* recurseOver<A, T>(
  items: readonly A[],
  call: (item: A, index: number) => Recursion<T>,
): Recursion<T[]> {
  const results: T[] = [];
  for (const [index, item] of items.entries()) results.push((yield call(item, index)) as T);
  return results;
}

export function trampoline<T>(call: Recursion<T>): T {
  const stack: Recursion<unknown>[] = [call];
  let result: unknown;
  for (let top = stack.at(-1); top; top = stack.at(-1)) {
    const step = top.next(result);
    if (step.done) {
      stack.pop();
      result = step.value;
    } else stack.push(step.value);
  }
  return result as T;
}

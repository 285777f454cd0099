/** Recursion that keeps its stack on the heap, for functions whose depth is the length of a path or of a proof. */

/** A recursive function is a generator, which makes each of its calls as `yield* call(…)`. */
export type Recursive<T> = Generator<Recursive<unknown>, T, unknown>;

export function* call<T>(inner: Recursive<T>): Recursive<T> {
  return (yield inner) as T;
}

/** The results for each item, in order. */
export function* callEach<A, T>(items: readonly A[], inner: (item: A) => Recursive<T>): Recursive<T[]> {
  const results: T[] = [];
  for (const item of items) results.push((yield inner(item)) as T);
  return results;
}

export function run<T>(outermost: Recursive<T>): T {
  const stack: Recursive<unknown>[] = [outermost];
  let result: unknown;
  for (let top = stack.at(-1); top; top = stack.at(-1)) {
    const next = top.next(result);
    if (next.done) stack.pop();
    else stack.push(next.value);
    result = next.value;
  }
  return result as T;
}

/** The Park–Miller generator, so that the same diagram always gets the same layout. */
export function randomFrom(seed: number): () => number {
  let state = seed * 7919;
  return () => (state = (state * 48271) % 2147483647) / 2147483647;
}

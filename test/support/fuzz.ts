const { FUZZ_SEED, FUZZ_SECONDS } = process.env;

/**
 * fast-check's parameters for a `*.fuzz.test.ts` file. Under `npm test` they give the same few cases every time.
 * Under `npm run fuzz` they give new ones until the time is up.
 */
export const fuzzing =
  FUZZ_SECONDS === undefined
    ? { seed: 1, numRuns: 300 }
    : {
        seed: Number(FUZZ_SEED),
        numRuns: Number.MAX_SAFE_INTEGER,
        interruptAfterTimeLimit: 1000 * Number(FUZZ_SECONDS),
      };

/** The same, for a property that starts a program for each case, and so gets `runs` cases under `npm test`. */
export const slowFuzzing = (runs: number) => (FUZZ_SECONDS === undefined ? { ...fuzzing, numRuns: runs } : fuzzing);

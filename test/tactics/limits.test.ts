/** Large jobs and refusals past the limits, with the engine's memory capped. */
import { describe } from "node:test";
import { LIMITS } from "../../engine/script/limits";
import { cases } from "../commands/cases";
import { PRELUDE } from "../support/coq";

const times = (n: number, make: (i: number) => string) => Array.from({ length: n }, (_, i) => make(i));
const lines = (...parts: (string | string[])[]) => parts.flat().join("\n");
const power = (arrow: string, n: number) => times(n, () => arrow).join(":");

const LOOPS = "(C : category) (a : C) (e d : a --> a) (H : e = d)";
const swaps = (n: number) => times(n, (i) => (i % 2 === 0 ? "rewrite e to d by H" : "rewrite d to e by H"));

const files = {
  "long.diag": lines(swaps(10_000), "rewrite e:e to d:d by H", "succeed"),
  "wide.diag": lines(
    times(1000, (i) => `rewrite f${i} to f${i + 1} by H${i}`),
    "succeed",
  ),
  "path.diag": lines(
    times(1000, () => "rewrite e to d by H"),
    "succeed",
  ),
  "deep.diag": lines(
    "state e = d by H as S0",
    times(3000, (i) => `state e = d by S${i} as S${i + 1}`),
    "merge Goal-0 S3000",
    "succeed",
  ),
  "bytes.diag": "#".repeat(LIMITS.scriptBytes + 1),
  "lines.diag": "shrink Goal-0\n".repeat(LIMITS.lines + 1),
  "line.diag": `split "${"e · ".repeat(LIMITS.lineLength)}e"`,
  "nesting.diag": `split "${"(".repeat(LIMITS.nesting + 1)}e${")".repeat(LIMITS.nesting + 1)}"`,
  "nested.diag": lines(`rewrite "${"(".repeat(LIMITS.nesting)}e${")".repeat(LIMITS.nesting)}" to d by H`, "succeed"),
  "side.diag": `state ${power("e", LIMITS.pathLength + 1)} = e`,
  "kept.diag": lines(
    `state ${power("e", LIMITS.pathLength)} = e as S`,
    swaps(2100).map((line) => `${line} in S`),
  ),
};

const { provedBy, fails } = cases(PRELUDE, { files, env: { NODE_OPTIONS: "--max-old-space-size=1000" } });

describe("replay takes", () => {
  provedBy("10,000 lines", `${LOOPS} : e · e = d · d`, 'diagram run "long.diag".');
  provedBy(
    "1,000 hypotheses",
    `(C : category) (a : C) (${times(1001, (i) => `f${i}`).join(" ")} : a --> a)
     ${times(1000, (i) => `(H${i} : @paths (@precategory_morphisms C a a) f${i} f${i + 1})`).join(" ")} : f0 = f1000`,
    'diagram run "wide.diag".',
  );
  provedBy(
    "a path of 1,000 arrows",
    `${LOOPS} : ${times(1000, () => "e").join(" · ")} = ${times(1000, () => "d").join(" · ")}`,
    'diagram run "path.diag".',
  );
  provedBy("3,000 faces that each rest on the last", `${LOOPS} : e = d`, 'diagram run "deep.diag".');
  provedBy("a term nested to the limit", `${LOOPS} : e = d`, 'diagram run "nested.diag".');
});

describe("replay refuses", () => {
  const refuses = (name: string, error: RegExp) =>
    fails(error.source, `${LOOPS} : e = d`, `diagram run "${name}.diag"`, error);
  refuses("bytes", /larger than 8 MB/);
  refuses("lines", /more than 50,000 lines/);
  refuses("line", /longer than 200,000 characters/);
  refuses("nesting", /more than 2,000 brackets/);
  refuses("side", /a path has more than 10,000 arrows/);
  refuses("kept", /more than 20,000,000 arrows together/);
});

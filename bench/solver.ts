/** Times `diagram solve` and the kernel's check on large diagrams, each beside one a tenth of its size. */
import { accepts, PRELUDE } from "../test/support/coq";
import { median, printTable } from "./support/measure";
import { cube, grid, type Shape, triangles } from "./support/shapes";

const ROUNDS = 5;

/** The median times of the tactic and of `Qed`, in milliseconds. The first round also starts the engine, and is dropped. */
async function measure({ context, equation }: Shape): Promise<[number, number]> {
  const proof = `Goal ${equation}. Time diagram solve. Time Qed.\n`;
  const { stdout } = await accepts(`${PRELUDE}Section Shape.\n${context}\n${proof.repeat(ROUNDS + 1)}End Shape.`);
  const times = [...stdout.matchAll(/Finished transaction in ([\d.]+) secs/g)]
    .map((match) => 1000 * Number(match[1]))
    .slice(2);
  return [median(times.filter((_, i) => i % 2 === 0)), median(times.filter((_, i) => i % 2 === 1))];
}

async function main(): Promise<void> {
  const pairs = [
    ["12 × 12 grid", grid(12), "4 × 4", grid(4)],
    ["6-cube", cube(6), "4-cube", cube(4)],
    ["200 triangles", triangles(200), "20", triangles(20)],
  ] as const;
  const rows = [];
  for (const [name, large, smallName, small] of pairs) {
    const [[tactic, kernel], [smallTactic, smallKernel]] = [await measure(large), await measure(small)];
    const ratio = (tactic + kernel) / (smallTactic + smallKernel);
    rows.push([name, tactic, kernel, smallName, smallTactic + smallKernel, large.faces / small.faces, ratio]);
  }
  printTable(["diagram", "tactic (ms)", "Qed (ms)", "small one", "both (ms)", "faces ratio", "time ratio"], rows);
}

void main();

/** Times `diagram solve` on two spellings of a random string diagram, beside the time that Coq takes to read them. */
import { bracketed } from "../engine/strict/diagram/brackets";
import { word } from "../engine/strict/diagram/cell";
import { flatten } from "../engine/strict/diagram/diagram";
import { boxBetween, seeded, signature, spellings } from "../test/strict/diagrams";
import { DECLARED, statement } from "../test/strict/own";
import { accepts } from "../test/support/coq";
import { median, printTable } from "./support/measure";

const SEEDS = [1, 2, 3];
const WIRES = 8;

/** The milliseconds of the statement, the tactic, `Qed`, and the refusal of the same goal with one more box. */
async function measure(seed: number, symmetric: boolean, boxes: number): Promise<number[]> {
  const known = signature(symmetric);
  const [left, right] = spellings(seeded(seed), known, boxes, WIRES, WIRES);
  const extra = { offset: 0, box: boxBetween(() => 1, known, word(left.target), word(left.target)) };
  const other = bracketed(left.source, [...flatten(right).layers, extra], left.target);
  const { stdout } = await accepts(
    `${DECLARED}Goal forall C (M : Mon C) x, rw C M (id x) x == id _. diagram solve. Qed.
Time Lemma holds ${statement(known.objects, known.boxes, left, right)}. Time diagram solve. Time Qed.
Lemma fails ${statement(known.objects, known.boxes, left, other)}. Time Fail diagram solve. Abort.\n`,
    { flags: [] },
  );
  return [...stdout.matchAll(/Finished transaction in ([\d.]+) secs/g)].map((match) => 1000 * Number(match[1]));
}

async function main(): Promise<void> {
  const rows = [];
  for (const symmetric of [false, true]) {
    for (const boxes of [4, 40]) {
      const runs: number[][] = [];
      for (const seed of SEEDS) runs.push(await measure(seed, symmetric, boxes));
      const [read = NaN, tactic = NaN, kernel = NaN, refusal = NaN] = [0, 1, 2, 3].map((step) =>
        median(runs.map((run) => run[step] ?? NaN)),
      );
      rows.push([
        symmetric ? "symmetric" : "planar",
        boxes,
        read,
        tactic,
        kernel,
        refusal,
        tactic / read,
        kernel / read,
      ]);
    }
  }
  const times = ["statement (ms)", "tactic (ms)", "Qed (ms)", "false one (ms)"];
  printTable(["diagram", "boxes", ...times, "tactic / statement", "Qed / statement"], rows);
}

void main();

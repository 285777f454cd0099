import { countWork } from "../coq/profile";
import { BOUND } from "./policy";

/** Counts work, and says when to stop. */
export type Meter = Pick<Effort, "step" | "exhausted">;

/**
 * The bound on one search, and how deep it has gone. Everything that the search could do has a cost,
 * which adds up along a derivation; it does all that costs no more than `level`, and then goes on
 * to the cheapest thing that it put off. No clock is read, so a goal always gets the same answer.
 */
export class Effort {
  level = 0;
  private next = Infinity;
  private steps = 0;
  private coqWork = 0;
  private rounds = 0;

  /** The bound is in percent of the default. */
  constructor(private percent: number) {}

  allow(percent: number): void {
    this.percent = percent;
  }

  /** The share of the bound that is used up. */
  get spent(): number {
    return (
      (100 * Math.max(this.steps / BOUND.steps + this.coqWork / BOUND.coqWork, this.rounds / BOUND.rounds)) /
      this.percent
    );
  }

  get exhausted(): boolean {
    return this.spent >= 1;
  }

  /** What Coq may still do. */
  get allowance(): number {
    return Math.ceil(BOUND.coqWork * (this.percent / 100 - this.steps / BOUND.steps) - this.coqWork);
  }

  step(count: number): void {
    this.steps += count;
    countWork((count * BOUND.coqWork) / BOUND.steps);
  }

  spend(coqWork: number): void {
    this.coqWork += coqWork;
  }

  round(coqWork: number): void {
    this.spend(coqWork);
    this.rounds++;
  }

  /** Whether something of this cost is due. If not, the search will come back to it. */
  affords(cost: number): boolean {
    if (cost >= this.level + 1) this.postpone(Math.floor(cost));
    return cost < this.level + 1;
  }

  postpone(cost: number): void {
    this.next = Math.min(this.next, cost);
  }

  /** Goes on to the next level. False if nothing was put off. */
  deepen(): boolean {
    if (this.next === Infinity) return false;
    [this.level, this.next] = [this.next, Infinity];
    return true;
  }
}

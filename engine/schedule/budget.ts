import type { WorkCounter } from "../coq/link";

/** What one part of a goal may waste at the default effort. */
const MOST = {
  /** The shares of the searches that failed, in percent of one whole search. This bounds the engine's work. */
  shares: 1200,
  /** Thousands of words that Coq allocates. Most of that work can lie between the searches. */
  coqWork: 500_000,
  changes: 800,
};

/** Beyond this fraction, only brief searches are still worth their work. */
const LOW = 0.7;

/** The bound on what is spent on ways that fail. No clock is read, so a goal always gets the same answer. */
export class Budget {
  /** Once one `cbn` has run out of fuel, so do most others on that goal. */
  isCbnSlow = false;
  private shares = 0;
  private changes = 0;
  private start: number;
  private readonly others = new Map<string, { readonly budget: Budget; readonly pausedAt: number }>();

  /** `effort` is the user's, in percent of the default. */
  constructor(
    private readonly work: WorkCounter,
    readonly effort: number,
    private readonly isAside = false,
  ) {
    this.start = work.total;
  }

  /** What Coq may still do. */
  get allowance(): number {
    return Math.ceil(this.mostWork - (this.work.total - this.start));
  }

  /** The fraction of Coq's work that is used up. It grows quickly only over large terms. */
  get worked(): number {
    return 1 - this.allowance / this.mostWork;
  }

  get isLow(): boolean {
    return this.used > LOW;
  }

  get isSpent(): boolean {
    return this.used > 1;
  }

  get allowsChange(): boolean {
    return this.changes <= MOST.changes;
  }

  chargeSearch(share: number): void {
    this.shares += share;
  }

  chargeChange(): void {
    this.changes++;
  }

  /** If the attempt succeeds, Coq's work in it has cost nothing. */
  async refunding<T>(attempt: () => Promise<T>, succeeded: (result: T) => boolean): Promise<T> {
    const before = this.work.total;
    const result = await attempt();
    if (succeeded(result)) this.start += this.work.total - before;
    return result;
  }

  /** Gives the attempt a whole budget of its own. This one is charged only if the attempt fails. */
  async apart<T>(attempt: (budget: Budget) => Promise<T>, succeeded: (result: T) => boolean): Promise<T> {
    const own = new Budget(this.work, this.effort);
    const result = await this.refunding(() => attempt(own), succeeded);
    if (!succeeded(result)) [this.shares, this.changes] = [this.shares + own.shares, this.changes + own.changes];
    return result;
  }

  /** Runs the attempt on another budget, which all the attempts of that name share. They cost this one nothing. */
  async aside<T>(name: string, attempt: (budget: Budget) => Promise<T>): Promise<T> {
    if (this.isAside) return attempt(this);
    const before = this.work.total;
    const other = this.others.get(name) ?? { budget: new Budget(this.work, this.effort, true), pausedAt: before };
    other.budget.start += before - other.pausedAt;
    const result = await attempt(other.budget);
    this.others.set(name, { ...other, pausedAt: this.work.total });
    this.start += this.work.total - before;
    return result;
  }

  private get mostWork(): number {
    return (MOST.coqWork * Math.max(1, this.effort)) / 100;
  }

  private get used(): number {
    return Math.max(this.shares / MOST.shares, this.worked);
  }
}

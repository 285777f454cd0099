/** Coq does one thing at a time. What the user asked for goes ahead of what we prepare for them. */

export const PRIORITIES = ["gesture", "preview", "background"] as const;

export type Priority = (typeof PRIORITIES)[number];

export class Queue {
  private readonly waiting: Record<Priority, (() => Promise<void>)[]> = { gesture: [], preview: [], background: [] };
  private running = false;

  /** A job is never interrupted, so long work in the background should come as many jobs. */
  run<T>(priority: Priority, job: () => T | Promise<T>): Promise<T> {
    return new Promise<T>((resolve, reject) => {
      this.waiting[priority].push(() => Promise.resolve().then(job).then(resolve, reject));
      if (!this.running) void this.work();
    });
  }

  /** Whether a job that goes ahead of those of this priority is waiting. */
  hasAhead(priority: Priority): boolean {
    return PRIORITIES.slice(0, PRIORITIES.indexOf(priority)).some((ahead) => this.waiting[ahead].length > 0);
  }

  private async work(): Promise<void> {
    this.running = true;
    const next = (): (() => Promise<void>) | undefined =>
      PRIORITIES.map((priority) => this.waiting[priority])
        .find((jobs) => jobs.length > 0)
        ?.shift();
    for (let job = next(); job; job = next()) await job();
    this.running = false;
  }
}

/** Thrown into work in the background that nobody waits for any more. */
export class Superseded extends Error {}

/** Runs one part of such work, when its turn comes. A long part should give up once `isWanted` is false. */
export type Turn = <T>(job: (isWanted: () => boolean) => T | Promise<T>) => Promise<T>;

/** A kind of work of which only the latest matters, such as the suggestions for the selection. */
export class Latest {
  private count = 0;

  constructor(
    private readonly queue: Queue,
    private readonly priority: Priority,
  ) {}

  async start(work: (turn: Turn) => Promise<void>): Promise<void> {
    const mine = ++this.count;
    const check = (): void => {
      if (mine !== this.count) throw new Superseded();
    };
    const turn: Turn = async (job) => {
      const result = await this.queue.run(this.priority, () => {
        check();
        return job(() => mine === this.count && !this.queue.hasAhead(this.priority));
      });
      check();
      return result;
    };
    try {
      await work(turn);
    } catch (error) {
      if (!(error instanceof Superseded)) throw error;
    }
  }

  drop(): void {
    this.count++;
  }
}

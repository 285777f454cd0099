/** The drags and renamings that Undo can take back. They are no steps, so the script keeps no history of them. */
import type { Layout } from "../views/view";

interface Change {
  /** How many steps the proof had at the time, which puts it in order among them. */
  readonly steps: number;
  /** What taking it back, or making it again, leads to. */
  readonly layout: Layout;
}

export class LayoutHistory {
  private past: Change[] = [];
  private future: Change[] = [];

  record(before: Layout, steps: number): void {
    this.past.push({ steps, layout: before });
    this.future = [];
  }

  /** A new step is later than every change so far, wherever in the script it went. */
  recordStep(steps: number): void {
    this.past = this.past.map((change) => ({ ...change, steps: Math.min(change.steps, steps - 1) }));
    this.future = [];
  }

  clear(): void {
    this.past = [];
    this.future = [];
  }

  /** Whether the last thing that the user did to a proof of this many steps was to its layout. */
  canUndo(steps: number): boolean {
    return (this.past.at(-1)?.steps ?? -1) >= steps;
  }

  canRedo(steps: number): boolean {
    return (this.future.at(-1)?.steps ?? Infinity) <= steps;
  }

  undo(now: Layout, steps: number): Layout | undefined {
    return this.canUndo(steps) ? exchange(this.past, this.future, now) : undefined;
  }

  redo(now: Layout, steps: number): Layout | undefined {
    return this.canRedo(steps) ? exchange(this.future, this.past, now) : undefined;
  }
}

function exchange(from: Change[], to: Change[], now: Layout): Layout | undefined {
  const change = from.pop();
  if (change) to.push({ ...change, layout: now });
  return change?.layout;
}

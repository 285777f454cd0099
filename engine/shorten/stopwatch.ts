/** The processor time of one Coq and its engine. Unlike the clock, it does not grow when the machine is busy. */
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { type Phase, PROFILE_VARIABLE } from "../../protocol/profile";

export class Stopwatch {
  private readonly directory = mkdtempSync(join(tmpdir(), "comdiag-profile-"));
  private readonly file = join(this.directory, "profile");
  private ofCoq = 0;
  /** Over all the measures. The first second keeps their ratio steady while they are few. */
  private readonly total = { elapsed: 1, processor: 1 };

  /** For the engine's environment. */
  readonly variables = { [PROFILE_VARIABLE]: this.file };

  /** For Coq's toplevel. */
  readonly onTime = (seconds: number): void => void (this.ofCoq += seconds);

  /** The start of the engine, which a file pays once, counts only if it is asked for. One measure at a time. */
  async measure<T>(work: () => Promise<T>, ...also: "start"[]): Promise<[result: T, seconds: number, phases: Phase[]]> {
    writeFileSync(this.file, "");
    this.ofCoq = 0;
    const started = performance.now();
    const result = await work();
    const lines = readFileSync(this.file, "utf8").match(/.*\n/g) ?? [];
    const phases = lines.map((line) => JSON.parse(line) as Phase);
    const counted = phases.filter(({ phase }) => ["search", ...also].includes(phase));
    const seconds = counted.reduce((sum, { seconds }) => sum + seconds, this.ofCoq);
    this.total.elapsed += (performance.now() - started) / 1000;
    this.total.processor += seconds;
    return [result, seconds, phases];
  }

  /** How many seconds pass for one of processor time, on a machine as busy as this one has been. */
  get slowdown(): number {
    return Math.max(1, this.total.elapsed / this.total.processor);
  }

  dispose(): void {
    rmSync(this.directory, { recursive: true, force: true });
  }
}

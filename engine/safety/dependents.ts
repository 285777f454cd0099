/** The second half of the rule: the project's files that compile before a change still compile after it. */
import type { Environment } from "../install/programs";
import { withScratch } from "../install/scratch";
import { findToolchain } from "../install/toolchain";
import { Graph } from "../project/graph";
import { Halted } from "../project/halted";
import { type BuildOptions, type Failure, ScratchBuild, type Texts } from "./build";

export interface DependentsOptions extends BuildOptions {
  /** Is told once of each file that shows nothing, because it does not compile before the change either. */
  readonly onBroken?: (failure: Failure) => void;
}

/** As a clause. `shown` is the name of the failure's file, as the user is to see it. */
export function describeBreakage({ line, message }: Failure, shown: string): string {
  return `${shown} would no longer compile, at line ${line} (${message})`;
}

/** One call at a time. */
export class Dependents {
  /** The changes that are decided, whether or not they are on the disk. */
  private accepted: Texts = new Map();
  private readonly broken = new Set<string>();

  private constructor(
    private readonly graph: Graph,
    private readonly builder: ScratchBuild,
    private readonly options: DependentsOptions,
  ) {}

  /** `env` is one in which Coq finds the plugin and an engine. */
  static async with<T>(
    env: Environment,
    options: DependentsOptions,
    work: (dependents: Dependents) => Promise<T>,
  ): Promise<T> {
    const toolchain = await findToolchain(env);
    if (!toolchain) throw new Halted({ kind: "exited", message: "Neither rocq nor coqc is on PATH." });
    const batch = { ...env, COMDIAG_UI: "none", COMDIAG_FILE: undefined };
    return withScratch((scratch) =>
      work(new Dependents(new Graph(toolchain, batch), new ScratchBuild(scratch, toolchain, batch, options), options)),
    );
  }

  accept(changes: Texts): void {
    this.accepted = new Map([...this.accepted, ...changes]);
  }

  /** The error of a file that these changes would break, on top of those accepted. */
  async brokenBy(changes: Texts): Promise<Failure | undefined> {
    const after = new Map([...this.accepted, ...changes]);
    const targets = await this.affectedBy(changes, after);
    const outcomes = await this.builder.build(await this.graph.inBuildOrder(targets), after);
    for (const file of targets) {
      const outcome = outcomes.get(file);
      if (outcome?.kind !== "failed") continue;
      const before = (await this.builder.build(await this.graph.inBuildOrder([file]), this.accepted)).get(file);
      if (before?.kind !== "failed") return outcome;
      if (!this.broken.has(before.file)) this.options.onBroken?.(before);
      this.broken.add(before.file);
    }
    return undefined;
  }

  /** The caller has checked each changed file by itself, so that counts only if it requires another one. */
  private async affectedBy(changes: Texts, after: Texts): Promise<string[]> {
    const affected = new Set<string>();
    for (const file of after.keys()) {
      for (const dependent of await this.graph.dependents(file))
        if (changes.has(file) || changes.has(dependent)) affected.add(dependent);
    }
    return [...affected];
  }
}

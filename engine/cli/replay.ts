/** Runs a `.v` file's `diagram` tactics with no window, and goes on past a proof that fails. */
import { resolve } from "node:path";
import { RECORDING_VARIABLES } from "../../protocol/recording";
import { variables } from "../install/place";
import type { Environment } from "../install/programs";
import { pluginState } from "../install/state";
import type { Toolchain } from "../install/toolchain";
import { type Arrival, Checker } from "../project/checker";
import { importsPlugin } from "../project/imports";
import { type Inherited, Inheritance } from "../project/inherited";
import { doubtfulSentences } from "../project/mistyped";
import { findToplevel, type Program } from "../project/programs";
import { findProject } from "../project/project";
import { endsProof, type Sentence, splitSentences } from "../project/sentences";
import { type DiagramTactic, allTactics, quietened, tacticsInCommands } from "../project/tactics";
import { type Problem, readText } from "../project/text";
import type { ToplevelOptions } from "../project/toplevel";
import { atExit } from "./exit";
import { Dependencies } from "./dependencies";
import { type Finding, findingAt, findingOf, shownPath, type Source, traced } from "./findings";
import { progress } from "./progress";

export interface Replayed {
  /** How many `diagram` tactics the file has. */
  readonly tactics: number;
  /** False if it has no error and can run no tactic, not even one that another file defines. */
  readonly replayed: boolean;
  readonly findings: readonly Finding[];
}

export interface ReplayOptions {
  /** Begins the line of progress. */
  readonly prefix?: string;
  /** The directory in which the engine leaves each tactic's scenes. `diagram export` then draws there too. */
  readonly recordIn?: string;
  /** Called after each sentence that may have run a `diagram` tactic. */
  readonly afterTactic?: (place: Finding) => void;
}

export class Replayer {
  readonly kind = "replayer";
  /** In it Coq finds the plugin, and opens no window. */
  readonly env: Environment;
  private readonly dependencies: Dependencies;
  private readonly inheritance = new Inheritance();
  private latest?: Checker;

  private constructor(
    toolchain: Toolchain,
    private readonly program: Program,
  ) {
    this.env = { ...process.env, ...variables(toolchain), COMDIAG_UI: "none", COMDIAG_SOCKET: undefined };
    this.dependencies = new Dependencies(toolchain, this.env);
    atExit(() => void this.latest?.stop());
  }

  static async create(): Promise<Replayer | Problem> {
    const state = await pluginState();
    if (state.kind === "missing") return { kind: "problem", message: state.reason };
    if (state.kind === "unbuilt")
      return { kind: "problem", message: `${state.reason} To build it, run: comdiag setup` };
    const program = findToplevel();
    return program.kind === "problem" ? program : new Replayer(state.toolchain, program);
  }

  /** If there is none, it has said why, and the command will exit with 1. */
  static async forCommand(): Promise<Replayer | undefined> {
    const replayer = await Replayer.create();
    if (replayer.kind === "replayer") return replayer;
    console.error(replayer.message);
    process.exitCode = 1;
    return undefined;
  }

  /** How to start a Coq for the file. It compiles the project's files that this one requires. */
  async prepare(file: string, sentences: readonly Sentence[]): Promise<ToplevelOptions | Problem> {
    const project = await findProject(file, sentences, this.env);
    if (project.kind === "problem") return project;
    const missing = await this.dependencies.compileFor(file, project);
    return missing ?? { program: this.program, project, file, env: { ...this.env, COMDIAG_FILE: file } };
  }

  /** A Coq for the file, once it is prepared. The caller stops it. */
  async start(
    file: string,
    sentences: readonly Sentence[],
    extra: Environment,
  ): Promise<{ kind: "started"; checker: Checker; directory: string } | Problem> {
    const options = await this.prepare(file, sentences);
    if ("kind" in options) return options;
    this.latest = new Checker({ ...options, env: { ...options.env, ...extra } });
    return { kind: "started", checker: this.latest, directory: options.project.directory };
  }

  async replay(name: string, options: ReplayOptions = {}): Promise<Replayed> {
    const file = resolve(name);
    const read = await readText(file);
    if (read.kind === "problem") return { tactics: 0, replayed: false, findings: [findingOf(file, read)] };
    const source = { file, text: read.text };
    const written = splitSentences(read.text);
    const tactics = allTactics(written);
    const inherited = await this.inheritance.of(file, written);
    const hasTactics = tactics.length + inherited.length > 0;
    const result = (...findings: Finding[]): Replayed => ({
      tactics: tactics.length,
      replayed: hasTactics || findings.length > 0,
      findings,
    });
    // A file that imports the plugin and spells no tactic may have one that is mistyped beyond recognition.
    const doubtful = !hasTactics && importsPlugin(written) ? written : doubtfulSentences(written);
    if (!hasTactics && doubtful.length === 0) return result();
    const started = await this.start(file, written, { [RECORDING_VARIABLES.pictures]: options.recordIn });
    if (started.kind === "problem") return result(findingOf(file, started));

    const { checker, directory } = started;
    const onlyExports = ({ start }: Sentence): boolean =>
      tactics.every(({ verb, sentence }) => verb === "export" || sentence.start !== start);
    const sentences = splitSentences(quietened(read.text)).map((quiet, i) =>
      options.recordIn !== undefined && onlyExports(quiet) ? (written[i] ?? quiet) : quiet,
    );
    try {
      return result(...(await walk({ checker, source, sentences, tactics, doubtful, inherited, directory }, options)));
    } finally {
      progress.clear();
      await checker.stop();
    }
  }
}

interface Walk {
  readonly checker: Checker;
  readonly source: Source;
  readonly sentences: readonly Sentence[];
  readonly tactics: readonly DiagramTactic[];
  /** They may hold a mistyped tactic. */
  readonly doubtful: readonly Sentence[];
  readonly inherited: readonly Inherited[];
  /** Coq's working directory. */
  readonly directory: string;
}

/**
 * It stops after the last proof that may have a tactic, whose `Qed` is the kernel's check. A tactic in a definition or a
 * hint can run anywhere after it, and then the whole file is run.
 */
async function walk(
  { checker, source, sentences, tactics, doubtful, inherited, directory }: Walk,
  options: ReplayOptions,
): Promise<Finding[]> {
  const endOfProof = (offset: number): number =>
    sentences.findIndex((sentence) => sentence.end > offset && endsProof(sentence)) + 1 || sentences.length;
  const through = (offset: number): number => sentences.findIndex(({ end }) => end > offset) + 1;
  const indirect = [
    ...tacticsInCommands(tactics.map(({ sentence }) => sentence)).map((tactic) => ({ tactic })),
    ...inherited,
  ];
  const last =
    indirect.length > 0
      ? sentences.length
      : endOfProof(Math.max(tactics.at(-1)?.start ?? 0, doubtful.at(-1)?.start ?? 0));
  const stops =
    options.afterTactic && indirect.length > 0
      ? sentences.map((_, i) => i + 1)
      : tactics.map(({ start }) => through(start));
  const onProgress = (done: number): void =>
    progress.show(`${options.prefix ?? ""}${shownPath(source.file)} ${Math.floor((100 * done) / last)}%`);
  const advance = (count: number, skipBrokenProofs = false): Promise<Arrival> =>
    checker.advance(sentences.slice(0, count), { skipBrokenProofs, onProgress });

  const findings: Finding[] = [];
  let reached = 0;
  for (const stop of new Set([...stops, last])) {
    while (reached < stop) {
      const arrival = await advance(stop);
      if (arrival.kind === "arrived") {
        reached = stop;
        const at = tactics.find(({ start }) => through(start) === stop) ?? sentences[stop - 1];
        if (at) options.afterTactic?.(findingAt(source, at.start, ""));
      } else if (arrival.kind === "rejected") {
        const here = tactics.filter(({ sentence }) => sentence.start <= arrival.start && arrival.start < sentence.end);
        findings.push(traced(source, directory, here, arrival.start, arrival.message, indirect));
        reached = endOfProof(arrival.start);
        if (reached >= last || (await advance(reached, true)).kind !== "arrived") return findings;
      } else {
        const message = arrival.kind === "exited" ? arrival.message : "Coq was interrupted.";
        return [...findings, findingAt(source, sentences[stop - 1]?.start ?? 0, message)];
      }
    }
  }
  return findings;
}

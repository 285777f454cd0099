/** The searches of one equation with one set of rules. A later stage raises their bound. */
import type { Answer } from "../../protocol/coq";
import { entry } from "../category/terms";
import { accepted, Refusal } from "../coq/link";
import { LinearSearch, showsSum, sumsInSight } from "../linear/solve";
import { once } from "../once";
import type { Watcher } from "../solver/problem";
import { rolesIn, rolesInSight } from "../solver/roles";
import { PathSearch } from "../solver/solve";
import type { CellSearch } from "../strict/solve";
import type { Progress, Explanation } from "./outcome";
import type { CellReading, PathReading, ReadingNumber, Readings, RuleSet } from "./reading";
import { type Circumstances, SECOND_READING, PATH_SEARCHES, type SearchRow } from "./plans";

export interface SearchSettings {
  readonly rules: RuleSet;
  readonly circumstances: Pick<Circumstances, "isBare" | "mayHideStructure" | "prefersPaths">;
  readonly watcher?: Watcher;
  /** Hears of a fault of the engine in one search. Another search may still prove the goal. */
  readonly onFault: (error: unknown) => void;
}

interface OfPaths {
  readonly reading: PathReading;
  readonly paths: PathSearch;
  readonly linear: LinearSearch;
}

type Procedure = SearchRow["procedure"];

export class Searches {
  private readonly pathReadings = ([0, 1] as const).map((number) => once(() => this.readPaths(number)));
  private readonly ofCells = once(() => this.readCells());
  /** Why a search has ended for good, if Coq refused one of its requests. */
  private readonly refusals = new Map<string, string>();

  constructor(
    private readonly readings: Readings,
    private readonly setting: SearchSettings,
  ) {}

  /** The searches of an equation that has this one reading. */
  static ofPaths(reading: PathReading, watcher?: Watcher): Searches {
    const readings: Readings = {
      paths: () => Promise.resolve({ kind: "answer", value: reading }),
      cells: () => Promise.resolve(undefined),
    };
    const circumstances = { isBare: false, mayHideStructure: false, prefersPaths: true };
    const onFault = (error: unknown): never => {
      throw error;
    };
    return new Searches(readings, { rules: { library: true }, circumstances, watcher, onFault });
  }

  /** `effort` is the bound on each search, in percent of the default. */
  async prove(rows: readonly SearchRow[], effort: number): Promise<Progress | undefined> {
    for (const row of rows) {
      const progress = await this.guarded(row, async () => {
        if (row.when && !(await row.when(this.circumstances(row.reading)))) return undefined;
        if (row.procedure === "cartesian") return this.byDecision(effort);
        return row.procedure === "cells" ? this.byCells(row, effort) : this.byPaths(row, effort);
      });
      if (progress) return progress;
    }
    return undefined;
  }

  /** Proves the equation, or else all but the face in which its sides still differ. */
  async narrow(effort: number, pathsOnly: boolean): Promise<Progress | undefined> {
    const cells = { procedure: "cells" } as const;
    const byCells = (ifStructured: boolean) => (): Promise<Progress | undefined> =>
      this.guarded(cells, async () => {
        const read = pathsOnly ? undefined : await this.ofCells();
        if (!read || read.reading.isStructured !== ifStructured) return undefined;
        const solution =
          (await read.search.run(effort)) ?? (read.reading.narrows ? read.search.upToDifference() : undefined);
        return solution && accepted(await read.reading.close(solution));
      });
    const byPaths = (rows: readonly SearchRow[], number?: 1) => async (): Promise<Progress | undefined> =>
      (await this.prove(rows, effort)) ??
      this.guarded({ procedure: "paths", reading: number }, async () => {
        const { reading, paths } = accepted(await this.paths(number));
        return accepted(await reading.close(paths.solution()));
      });
    for (const way of [byCells(true), byPaths(PATH_SEARCHES), byPaths(SECOND_READING, 1), byCells(false)]) {
      const progress = await way();
      if (progress) return progress;
    }
    return undefined;
  }

  /** Whether the goal is monoidal or bicategorical as it stands. */
  private async isStructured(): Promise<boolean> {
    return (await this.ofCells())?.reading.isStructured === true;
  }

  /** The steps of the search of cells so far, which leave the face in which its nearest diagrams differ. */
  narrowCells(): Promise<Progress | undefined> {
    return this.guarded({ procedure: "cells" }, async () => {
      const read = await this.ofCells();
      const solution = read?.reading.narrows && read.search.hasNarrowed() ? read.search.upToDifference() : undefined;
      return read && solution && accepted(await read.reading.close(solution));
    });
  }

  /** Why the goal is not proved, in the terms of the search that suits it. `effort` is the user's. */
  async explain(effort: number, pathsOnly: boolean): Promise<Explanation> {
    const cells = pathsOnly ? undefined : await this.ofCells();
    const procedure: Procedure = cells?.reading.isStructured && cells.reading.narrows ? "cells" : "paths";
    const refusal = this.refusals.get(keyOf({ procedure }));
    if (refusal !== undefined) return { message: refusal };
    if (cells && procedure === "cells") return cells.reading.explain(cells.search, effort);
    const { reading, paths } = accepted(await this.paths());
    const solution = paths.solution();
    return solution.kind === "stuck" ? reading.explain(solution, effort) : { message: "No proof was found." };
  }

  private async byPaths(
    { procedure, reading: number, pause, turn }: SearchRow,
    effort: number,
  ): Promise<Progress | undefined> {
    const { reading, ...searches } = accepted(await this.paths(number));
    const search = procedure === "linear" ? searches.linear : searches.paths;
    const proceed: Watcher = (spent = 0) =>
      this.setting.watcher?.(spent) !== false &&
      !(pause !== undefined && spent * effort > pause) &&
      !(turn !== undefined && spent > turn && sumsInSight(reading.coq));
    const solution = await search.run(effort, proceed);
    return solution && accepted(await reading.close(solution));
  }

  private async byDecision(effort: number): Promise<Progress | undefined> {
    const { reading } = accepted(await this.paths());
    const { decideCartesian } = await import("../cartesian/decide");
    const solution = await decideCartesian(reading.coq, reading.problem.goal, effort);
    return solution && accepted(await reading.close(solution));
  }

  private async byCells({ pause = Infinity, grows }: SearchRow, effort: number): Promise<Progress | undefined> {
    const read = await this.ofCells();
    const solution = await (grows ? read?.search.grow(effort) : read?.search.run(Math.min(effort, pause)));
    return read && solution && accepted(await read.reading.close(solution));
  }

  private async guarded(row: SearchRow, search: () => Promise<Progress | undefined>): Promise<Progress | undefined> {
    if (this.refusals.has(keyOf(row)) || this.setting.watcher?.() === false) return undefined;
    try {
      return await search();
    } catch (error) {
      if (!(error instanceof Refusal)) this.setting.onFault(error);
      this.refusals.set(keyOf(row), error instanceof Error ? error.message : String(error));
      return undefined;
    }
  }

  circumstances(number?: ReadingNumber): Circumstances {
    const ofPaths = async <T>(otherwise: T, ask: (reading: PathReading) => T): Promise<T> => {
      const answer = await this.paths(number);
      return answer.kind === "answer" ? ask(answer.value.reading) : otherwise;
    };
    return {
      ...this.setting.circumstances,
      isStructured: () => this.isStructured(),
      showsSum: () => ofPaths(false, ({ coq, problem }) => showsSum(coq, problem.goal)),
      shows: (roles) => ofPaths(0, ({ coq, problem }) => rolesIn(coq, problem.goal, roles)),
      hasMet: (roles) => ofPaths(false, ({ coq }) => rolesInSight(coq, roles)),
    };
  }

  private paths(number: ReadingNumber = 0): Promise<Answer<OfPaths>> {
    return entry(this.pathReadings, number)();
  }

  private async readPaths(number: ReadingNumber): Promise<Answer<OfPaths>> {
    const answer = await this.readings.paths(this.setting.rules, number);
    if (answer.kind === "refusal") return answer;
    const { value: reading } = answer;
    const [paths, linear] = [
      new PathSearch(reading.coq, reading.problem),
      new LinearSearch(reading.coq, reading.problem),
    ];
    return { kind: "answer", value: { reading, paths, linear } };
  }

  private async readCells(): Promise<{ reading: CellReading; search: CellSearch } | undefined> {
    const reading = await this.readings.cells(this.setting.rules);
    return reading && { reading, search: new (await import("../strict/solve")).CellSearch(reading) };
  }
}

const keyOf = ({ procedure, reading }: SearchRow): string => `${procedure} ${reading ?? 0}`;

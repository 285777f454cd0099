/** The work that goes on while the user thinks: suggestions, previews and the lemma browser. It changes no proof. */
import type { Equation } from "../../../protocol/terms";
import {
  type Gesture,
  type Item,
  LEMMAS_A_PAGE,
  type Offer,
  type Picture,
  type Tiling,
  type ToView,
} from "../../../protocol/view";
import { precompute } from "../../commands/run";
import type { Coq } from "../../coq/coq";
import type { Diagram } from "../../diagram/diagram";
import type { History } from "../../commands/history";
import type { StringStep } from "../../export/record";
import { once } from "../../once";
import type { Command } from "../../script/command";
import { ScriptError } from "../../script/error";
import type { GestureContext } from "../gestures/context";
import { commandFor } from "../gestures/gestures";
import { stating } from "../gestures/citations";
import { showPaths } from "./proposal";
import { Library } from "./library";
import { proposalsFor } from "./offers";
import { Latest, type Queue } from "../queue";
import { describeTile, lastSolved, partlyTiled, SHOWN_TILES } from "./tiling";
import type { StringPictures } from "../strings/pictures";
import { chainOf, inOrder, type SolvedStrings } from "../strings/strip";
import { describeRule } from "./strings";
import { sentence } from "../wording";

export class Suggester {
  readonly library: Library;
  private readonly work: Readonly<Record<"offers" | "preview" | "lemmas", Latest>>;
  private count = 0;
  private readonly commands = new Map<number, () => Promise<Command>>();
  private readonly tiles = new Map<number, () => Promise<Diagram | StringStep>>();

  constructor(
    coq: Coq,
    queue: Queue,
    private readonly show: (message: ToView) => void,
  ) {
    this.library = new Library(coq);
    const [offers, lemmas] = [new Latest(queue, "background"), new Latest(queue, "background")];
    this.work = { offers, lemmas, preview: new Latest(queue, "preview") };
  }

  /** Call it when the proof changes: what was offered no longer holds. */
  forget(): void {
    for (const latest of Object.values(this.work)) latest.drop();
    this.commands.clear();
    this.tiles.clear();
  }

  commandFor(context: GestureContext, gesture: Gesture): Promise<Command> {
    if (gesture.kind !== "offer") return commandFor(context, gesture);
    const command = this.commands.get(gesture.offer);
    if (!command) throw new ScriptError("that suggestion was for an earlier step.");
    return command();
  }

  offer(context: () => GestureContext, request: number, items: readonly Item[]): Promise<void> {
    return this.work.offers.start(async (turn) => {
      const offers: Offer[] = [];
      try {
        for await (const batch of proposalsFor(await turn(context), items, turn)) {
          for (const { command, ...offer } of batch) {
            this.commands.set(++this.count, once(command));
            offers.push({ id: this.count, ...offer });
          }
          if (batch.length > 0) this.show({ kind: "offers", requestId: request, offers: [...offers], more: true });
        }
      } catch (error) {
        // The selection is of a picture that has gone, and the next is on its way.
        if (!(error instanceof ScriptError)) throw error;
      }
      this.show({ kind: "offers", requestId: request, offers, more: false });
    });
  }

  /** Offers to state this equation as an open face. */
  async statement(coq: Coq, diagram: Diagram, equation: Equation): Promise<Offer> {
    const detail = (await showPaths(coq, diagram, [equation.left, equation.right])).join(" = ");
    // The session may have ended by the time that the offer is taken.
    const command = await stating(coq, diagram, equation, []);
    this.commands.set(++this.count, () => Promise.resolve(command));
    return { id: this.count, title: "State the missing face", detail };
  }

  preview(
    context: () => GestureContext,
    request: number,
    gesture: Gesture,
    draw: (outcome: Diagram | StringStep) => Promise<Picture>,
  ): Promise<void> {
    const outcome = async (): Promise<Diagram | StringStep> => {
      const tile = gesture.kind === "offer" ? this.tiles.get(gesture.offer) : undefined;
      if (tile) return tile();
      const result = await precompute(context().coq, context().diagram, await this.commandFor(context(), gesture));
      if (result.kind === "mistake") throw new ScriptError(result.message);
      return result.diagram;
    };
    return this.work.preview.start(async (turn) => {
      try {
        const found = await turn(outcome);
        this.show({ kind: "previewed", requestId: request, ...(await turn(() => draw(found))) });
      } catch (error) {
        if (!(error instanceof ScriptError)) throw error;
        this.show({ kind: "notPreviewed", requestId: request, reason: sentence(error.mistake.message) });
      }
    });
  }

  /** The names come at once, and each picture when it is drawn. */
  browse(query: string, limit = LEMMAS_A_PAGE): Promise<void> {
    return this.work.lemmas.start(async (turn) => {
      const { names, total } = await turn(() => this.library.search(query, limit));
      const report = (): void => {
        const lemmas = names.map((name) => ({ name, scene: this.library.sceneOf(name) }));
        this.show({ kind: "lemmas", query, lemmas, total });
      };
      report();
      for (const name of names) if (await turn(() => this.library.draw(name))) report();
    });
  }

  /** The moves of a `solve` by string diagrams. Each is previewed as the two diagrams that it joins. */
  async strip(pictures: StringPictures, solved: SolvedStrings): Promise<Tiling> {
    const tiles: Offer[] = [];
    for (const move of inOrder(solved.strip.moves()).slice(0, SHOWN_TILES)) {
      const id = ++this.count;
      this.tiles.set(id, () => chainOf(pictures, solved, [move]));
      tiles.push({ id, ...(await describeRule(pictures, solved.before, solved.strip, move.rule)) });
    }
    return { face: solved.face.name, tiles };
  }

  async tiling(context: GestureContext, history: History): Promise<Tiling | undefined> {
    const solved = lastSolved(history);
    if (!solved) return undefined;
    const tiles: Offer[] = [];
    for (const [i, tile] of solved.tiles.slice(0, SHOWN_TILES).entries()) {
      const id = ++this.count;
      this.tiles.set(id, () => partlyTiled(context.coq, solved, i + 1));
      tiles.push({ id, ...(await describeTile(context, solved, tile)) });
    }
    return { face: solved.face.name, tiles };
  }
}

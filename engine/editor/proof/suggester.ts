/** The work that goes on while the user thinks: suggestions, previews and the lemma browser. It changes no proof. */
import {
  type FromView,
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
import { once } from "../../once";
import type { Command } from "../../script/command";
import { ScriptError } from "../../script/error";
import { Latest, type Queue } from "../queue";
import type { Moment } from "../views/view";
import type { Views } from "../views/views";
import { sentence } from "../wording";
import { Library } from "../suggestions/library";
import type { Plan } from "../suggestions/proposal";

/** What the user has before them, and the views and the session of Coq that it belongs to. */
export interface Screen {
  readonly coq: Coq;
  readonly views: Views;
  readonly moment: Moment;
}

/** How many words a prompt offers. */
const COMPLETIONS = 8;

function variablesOf({ terms }: Coq, { arrows, nodes }: Diagram): string[] {
  const things = [
    ...[...arrows.keys()].map((id) => terms.term(id)),
    ...[...nodes.keys()].map((id) => terms.object(id)),
  ];
  return things.flatMap((thing) => ("name" in thing && thing.name) || []);
}

export class Suggester {
  readonly library: Library;
  private readonly work: Readonly<Record<"offers" | "preview" | "lemmas" | "words", Latest>>;
  private count = 0;
  private readonly commands = new Map<number, Plan["commands"]>();
  private readonly tiles = new Map<number, () => Promise<Picture>>();

  constructor(
    coq: Coq,
    queue: Queue,
    private readonly show: (message: ToView) => void,
  ) {
    this.library = new Library(coq);
    const [offers, lemmas] = [new Latest(queue, "background"), new Latest(queue, "background")];
    this.work = { offers, lemmas, preview: new Latest(queue, "preview"), words: new Latest(queue, "preview") };
  }

  /** Call it when the proof changes: what was offered no longer holds. */
  forget(): void {
    for (const latest of Object.values(this.work)) latest.drop();
    this.commands.clear();
    this.tiles.clear();
  }

  async commandsFor({ views, moment }: Screen, gesture: Gesture): Promise<readonly Command[]> {
    if (gesture.kind !== "offer") return [await views.of(moment).command(moment, gesture)];
    const commands = this.commands.get(gesture.offer);
    if (!commands) throw new ScriptError("that suggestion was for an earlier step.");
    return commands();
  }

  /** The offer that takes these lines, until the proof changes. */
  enter({ commands, ...offer }: Plan): Offer {
    this.commands.set(++this.count, once(commands));
    return { id: this.count, ...offer };
  }

  offer(screen: () => Screen, request: number, items: readonly Item[]): Promise<void> {
    return this.work.offers.start(async (turn) => {
      const offers: Offer[] = [];
      try {
        const { views, moment } = await turn(screen);
        for await (const batch of views.of(moment).suggestions(moment, items, turn)) {
          for (const { command, concludes: _, ...offer } of batch)
            offers.push(this.enter({ ...offer, commands: async () => [await command()] }));
          if (batch.length > 0) this.show({ kind: "offers", requestId: request, offers: [...offers], more: true });
        }
      } catch (error) {
        // The selection is of a picture that has gone, and the next is on its way.
        if (!(error instanceof ScriptError)) throw error;
      }
      this.show({ kind: "offers", requestId: request, offers, more: false });
    });
  }

  preview(screen: () => Screen, request: number, gesture: Gesture): Promise<void> {
    const outcome = async (): Promise<() => Promise<Picture>> => {
      const tile = gesture.kind === "offer" ? this.tiles.get(gesture.offer) : undefined;
      if (tile) return tile;
      const { coq, views, moment } = screen();
      let { diagram } = moment;
      for (const command of await this.commandsFor(screen(), gesture)) {
        const result = await precompute(coq, diagram, command);
        if (result.kind === "mistake") throw new ScriptError(result.message);
        diagram = result.diagram;
      }
      return () => views.preview(moment, diagram);
    };
    return this.work.preview.start(async (turn) => {
      try {
        const { scene, display, equation, caption } = await turn(await turn(outcome));
        this.show({ kind: "previewed", requestId: request, scene, display, equation, caption });
      } catch (error) {
        if (!(error instanceof ScriptError)) throw error;
        this.show({ kind: "notPreviewed", requestId: request, reason: sentence(error.mistake.message) });
      }
    });
  }

  spell(screen: () => Screen, requestId: number, item: Item): Promise<void> {
    return this.work.words.start(async (turn) => {
      const { views, moment } = await turn(screen);
      this.show({ kind: "words", requestId, words: [await turn(() => views.of(moment).spell(moment, item))] });
    });
  }

  complete(screen: () => Screen, { requestId, prefix, wanted }: FromView & { kind: "complete" }): Promise<void> {
    return this.work.words.start(async (turn) => {
      const { coq, views, moment } = await turn(screen);
      const { faces } = moment.diagram;
      const own =
        wanted === "terms"
          ? [...views.of(moment).words(moment), ...variablesOf(coq, moment.diagram)]
          : [
              ...faces.flatMap(({ hypothesis, name, origin }) =>
                origin === "script" ? [name] : hypothesis ? [hypothesis] : [],
              ),
            ];
      const lemmas = wanted === "equations" ? (await turn(() => this.library.search(prefix, COMPLETIONS))).names : [];
      const words = new Set([...own.filter((word) => word.startsWith(prefix)), ...lemmas]);
      words.delete(prefix);
      this.show({ kind: "words", requestId, words: [...words].slice(0, COMPLETIONS) });
    });
  }

  /** The names come at once, and each picture when it is drawn. */
  browse(query: string, limit = LEMMAS_A_PAGE): Promise<void> {
    return this.work.lemmas.start(async (turn) => {
      const { names, total } = await turn(() => this.library.search(query, limit));
      const report = (): void => {
        const lemmas = names.map((name) => ({ name, ...this.library.pictureOf(name) }));
        this.show({ kind: "lemmas", query, lemmas, total });
      };
      report();
      for (const name of names) if (await turn(() => this.library.draw(name))) report();
    });
  }

  /** The steps by which Solve closed the face that is shown. Each can be previewed. */
  async tiling({ views, moment }: Screen): Promise<Tiling | undefined> {
    const tiles = (await views.steps(moment))?.map(({ preview, ...tile }) => {
      this.tiles.set(++this.count, preview);
      return { id: this.count, ...tile };
    });
    return tiles && { face: moment.face.name, tiles };
  }
}

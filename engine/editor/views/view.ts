/** All that a session knows of the way in which its proof is drawn. */
import type { Scene, TypesetEquation } from "../../../protocol/scene";
import type { StringScene } from "../../../protocol/strings";
import type { Equation } from "../../../protocol/terms";
import type { Arrangement, Format, Gesture, Item, Offer, Picture, View } from "../../../protocol/view";
import type { History } from "../../commands/history";
import type { Diagram, Face } from "../../diagram/diagram";
import type { Size } from "../../layout/geometry";
import type { Annotation, Command } from "../../script/command";
import type { Turn } from "../queue";
import type { Proposal } from "../suggestions/proposal";

/** All that a picture depends on besides the proof. */
export interface Layout {
  readonly notes: readonly Annotation[];
  /** What is on the screen. It holds the places that no note gives, and the next picture moves little from it. */
  readonly scene?: Scene | StringScene;
  readonly showsBase?: boolean;
  readonly showsReasons?: boolean;
}

/** What the user has before them. */
export interface Moment extends Layout {
  /** The steps up to the one that is shown. */
  readonly history: History;
  /** The state after them. */
  readonly diagram: Diagram;
  /** The face that is shown, open or closed. */
  readonly face: Face;
  /** The room for the picture. */
  readonly window?: Size;
}

export type Shown = Picture & Pick<View, "pinned" | "base" | "context">;

/** One step of a proof that Solve found. */
export interface Step extends Omit<Offer, "id"> {
  readonly preview: () => Promise<Picture>;
}

export type DirectGesture = Exclude<Gesture, { readonly kind: "offer" }>;

/** It belongs to one session of Coq, and keeps nothing but what Coq has told it. */
export interface ProofView {
  /** There is no picture if this view does not suit the face, or the user has chosen another. */
  show(moment: Moment): Promise<Shown | undefined>;
  /** The picture that would follow if a step led to this diagram. */
  preview(moment: Moment, diagram: Diagram): Promise<Picture>;
  /** What can be done with the selected items, or with the face. The quick answers come first. */
  suggestions(moment: Moment, items: readonly Item[], turn: Turn): AsyncIterable<Proposal[]>;
  /** How Solve closed the face, if its search was one that this view can draw. */
  steps(moment: Moment): Promise<Step[] | undefined>;
  /** In the picture's labels. An equation that this view cannot read has none. */
  typeset(moment: Moment, equations: readonly Equation[]): Promise<(TypesetEquation | undefined)[]>;
  /** The script line for a gesture. Like `arrange`, it throws a `ScriptError` if that makes no sense here. */
  command(moment: Moment, gesture: DirectGesture): Promise<Command>;
  /** The layout that follows, in which a switch that is left out stays as it is. There is none if nothing changes. */
  arrange(moment: Moment, change: Arrangement): Promise<Layout | undefined>;
  /** What to type for the selected item, which is where a text that replaces it starts from. */
  spell(moment: Moment, item: Item): Promise<string>;
  /** The picture's labels and terms, as a typed text may use them. */
  words(moment: Moment): string[];
  /** The notes from which a later session would draw the picture on the screen. */
  notes(moment: Moment): Promise<readonly Annotation[]>;
  export(moment: Moment, format: Format): Promise<string>;
}

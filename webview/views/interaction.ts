/** All that the page knows of a view: what the mouse and the keys do in it. */
import type { Action } from "../../protocol/host";
import type { Point } from "../../protocol/scene";
import type { Arrangement } from "../../protocol/view";
import type { Behaviours } from "../actions";
import type { Stage } from "../canvas/stage";
import type { Editor } from "../editor";
import type { Target } from "../lookup";
import type { Selection } from "../selection";

export interface Drag {
  move(to: Point): void;
  drop(at: Point): void;
}

export interface Page {
  readonly stage: Stage;
  readonly controller: {
    readonly editor: Editor;
    perform(action: Action): void;
    select(selection: Selection): void;
  };
}

/** Its points are in the scene. */
export interface Interaction {
  /** The actions that this view has, besides those of every view. */
  readonly actions: Behaviours;
  /** What to click for more suggestions. */
  readonly searchable: string;
  /** The actions to put on the bar for this selection. */
  suited(selection: Selection): Action[];
  pick(point: Point, scale: number): Target | undefined;
  /** The selection after a click on the target. `second` begins a second item. */
  click(selection: Selection, target: Target, second: boolean): Selection;
  /** Without one, the drag pans. */
  drag(page: Page, from: Point, shift: boolean): Drag | undefined;
  /** What moves the thing by one step in this direction, if it can be moved. */
  nudge(id: string, direction: Point): Arrangement | undefined;
}

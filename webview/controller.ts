/** Turns clicks and keys into changes of the selection, and into actions. */
import { type Action, ACTIONS, VIEWING_ACTIONS } from "../protocol/host";
import { type Behaviour, COMMON_ACTIONS, KEYS } from "./actions";
import type { Editor } from "./editor";
import type { Target } from "./lookup";
import { itemOf, type Selection } from "./selection";
import { interactionWith } from "./views/views";

/** The keys that every editor has, beside ours. */
const STANDARD_KEYS: Readonly<Record<string, Action>> = {
  "Ctrl+Z": "undo",
  "Ctrl+Shift+Z": "redo",
  "Ctrl+Y": "redo",
  Delete: "hide",
  "=": "zoomIn",
};

export const ALL_ACTIONS = Object.keys(ACTIONS) as Action[];

function keyName({ key, ctrlKey, metaKey, shiftKey }: KeyboardEvent): string {
  const letter = /^[a-z]$/i.test(key);
  return `${ctrlKey || metaKey ? "Ctrl+" : ""}${letter && shiftKey ? "Shift+" : ""}${letter ? key.toUpperCase() : key}`;
}

export class Controller {
  constructor(
    readonly editor: Editor,
    private readonly zoom: (factor: number) => void,
  ) {
    document.addEventListener("keydown", (event) => this.press(event));
  }

  /** There is none if the view on the screen does not have the action. */
  behaviour(action: Action): Behaviour | undefined {
    const { view } = this.editor.state;
    return (view && interactionWith(view).actions[action]) ?? COMMON_ACTIONS[action];
  }

  /** What the action would do just now, if anything. */
  effect(action: Action): (() => void) | undefined {
    const { editor, zoom } = this;
    const { view, selection, status } = editor.state;
    const behaviour = this.behaviour(action);
    if (!view || status || !(VIEWING_ACTIONS.includes(action) || editor.editing)) return undefined;
    return behaviour?.effect({ editor, view, selection, zoom }) || undefined;
  }

  /** Whether the action can run, or can wait for what it needs. */
  available(action: Action): boolean {
    return this.effect(action) !== undefined || (this.editor.editing && this.behaviour(action)?.needs !== undefined);
  }

  perform(action: Action): void {
    const effect = this.effect(action);
    if (!this.available(action)) return;
    this.editor.update({ awaiting: effect ? undefined : action, menu: false, notice: undefined });
    effect?.();
  }

  /** VS Code's palette lists every action, whether or not it applies, so one that does not says why. */
  performFromPalette(action: Action): void {
    if (this.available(action)) return this.perform(action);
    const { view, status } = this.editor.state;
    const inPreview = view?.mode === "preview" && !VIEWING_ACTIONS.includes(action);
    const why =
      !view || status ? "there is no diagram here" : inPreview ? "press Edit first" : "it does not apply just now";
    this.editor.update({ notice: { kind: "problem", text: `"${ACTIONS[action]}" did nothing: ${why}.` } });
  }

  /** A click on a thing, in the picture or in a list. `second` begins a second item. */
  point(target: Target, second: boolean): void {
    const { view, selection, matching, awaiting } = this.editor.state;
    if (!view) return;
    if (matching?.theirs !== undefined) {
      const others = matching.pairings.filter(({ theirs }) => theirs !== matching.theirs);
      const pairings = [...others, { theirs: matching.theirs, ours: itemOf(target) }];
      return this.editor.update({ matching: { lemma: matching.lemma, pairings }, notice: undefined });
    }
    const interaction = interactionWith(view);
    const plain = interaction.click(selection, target, second);
    // While an action waits, a click that does not prolong the path begins the other item.
    const prolongs = plain.some((item) => item.kind === "path" && item.arrows.length > 1);
    this.select(awaiting && !prolongs ? interaction.click(selection, target, true) : plain);
    if (view.open.some(({ id }) => id === target.id) && !second && !awaiting)
      this.editor.send({ kind: "focus", face: target.id });
  }

  select(selection: Selection): void {
    this.editor.update({ selection, notice: undefined });
    const { awaiting } = this.editor.state;
    if (awaiting && this.effect(awaiting)) this.perform(awaiting);
  }

  /** Undoes the innermost thing that the user has begun. */
  private escape(): void {
    const { editor } = this;
    const { menu, prompt, busy, awaiting, matching, query, selection } = editor.state;
    if (menu) editor.update({ menu: false });
    else if (busy) this.perform("stop");
    else if (prompt || awaiting) editor.update({ prompt: undefined, awaiting: undefined, notice: undefined });
    else if (matching) editor.update({ matching: undefined, notice: undefined });
    else if (query !== undefined) editor.update({ query: undefined });
    else editor.update({ selection: selection.length > 0 ? [] : selection, notice: undefined });
  }

  private press(event: KeyboardEvent): void {
    if (event.key === "Escape") return this.escape();
    if (event.defaultPrevented || event.altKey || event.composedPath()[0] instanceof HTMLInputElement) return;
    const name = keyName(event);
    const action = STANDARD_KEYS[name] ?? ALL_ACTIONS.find((candidate) => KEYS[candidate] === name);
    const offer = /^[1-9]$/.test(name) ? this.editor.state.offers?.offers[Number(name) - 1] : undefined;
    if (action) this.perform(action);
    else if (offer) this.editor.make({ kind: "offer", offer: offer.id });
    else return;
    event.preventDefault();
    // VS Code listens on the window, and would act on the key too.
    event.stopPropagation();
  }
}

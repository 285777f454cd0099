/** The whole term and its type, beside what the pointer or the focus is on. */
import { element, refill } from "../dom";
import { thingIn } from "../lookup";
import type { Store } from "../store";
import { toScreen } from "./camera";
import type { Stage } from "./stage";

/** In milliseconds, so that a pointer that is passing by raises none. */
const DELAY = 350;

/** Its distance from what it describes, in pixels. */
const GAP = 22;

export function tooltip(store: Store, stage: Stage): HTMLElement {
  const root = element("div", { class: "tooltip", role: "tooltip", hidden: true });
  let timer: number | undefined;
  const show = (id: string): void => {
    const { view } = store.state;
    const thing = view && thingIn(view, id);
    if (!thing) return;
    const { text, type, at } = thing;
    refill(root, text, type !== undefined && element("span", { class: "faint" }, ` : ${type}`));
    root.hidden = false;
    const { x, y } = toScreen(stage.aim, at);
    const { clientWidth, clientHeight } = stage.container;
    const below = y + GAP + root.offsetHeight < clientHeight;
    const left = Math.max(4, Math.min(x - root.offsetWidth / 2, clientWidth - root.offsetWidth - 4));
    root.style.translate = `${Math.round(left)}px ${Math.round(below ? y + GAP : y - GAP - root.offsetHeight)}px`;
  };
  store.watch(["hovered", "view", "camera", "selection"], ({ hovered }) => {
    clearTimeout(timer);
    root.hidden = true;
    if (hovered !== undefined) timer = window.setTimeout(() => show(hovered), DELAY);
  });
  return root;
}

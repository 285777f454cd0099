/** Every action with its key: the help, and the palette of a browser. */
import { ACTIONS } from "../../protocol/host";
import { KEYS } from "../actions";
import { ALL_ACTIONS, type Controller } from "../controller";
import { element, navigable, refill, row } from "../dom";

const POINTING = [
  ["Select a path", "click its arrows"],
  ["Select a second thing", "Shift+click"],
  ["Move and pin a node", "drag, or Shift+arrow keys"],
  ["Draw an arrow", "Shift+drag from a node"],
  ["Merge", "drag one onto the other"],
  ["Pan, zoom", "drag the paper, Ctrl+wheel"],
  ["Walk the diagram, select", "arrow keys, Enter"],
  ["Take a suggestion", "1 to 9"],
] as const;

export function menu(controller: Controller): HTMLElement {
  const { editor } = controller;
  const root = navigable(element("dialog", { class: "menu", "aria-label": "Actions" }));
  root.addEventListener("close", () => editor.update({ menu: false }));
  root.addEventListener("click", ({ target }) => target === root && root.close());
  editor.watch(["menu"], (state) => {
    if (!state.menu) return root.close();
    const actions = ALL_ACTIONS.filter((action) => action !== "help").map((action) =>
      row(
        { role: "menuitem", disabled: controller.available(action) ? undefined : true },
        () => controller.perform(action),
        element("span", {}, ACTIONS[action]),
        element("kbd", { "aria-hidden": true }, KEYS[action]),
      ),
    );
    const tips = POINTING.map(([what, how]) =>
      element("p", { class: "row" }, element("span", {}, what), element("span", { class: "faint" }, how)),
    );
    refill(root, element("div", { role: "menu" }, ...actions), element("div", { class: "tips" }, ...tips));
    root.showModal();
  });
  return root;
}

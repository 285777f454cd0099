/** The buttons: those that are always there, and those that suit the selection. */
import { type Action, ACTIONS } from "../../protocol/host";
import { KEYS } from "../actions";
import type { Controller } from "../controller";
import { button, type Control } from "../controls";
import { element, refill, row } from "../dom";
import { interactionWith } from "../views/views";

function hint(action: Action): string {
  const key = KEYS[action];
  return key ? `${ACTIONS[action]} (${key})` : ACTIONS[action];
}

export function toolbar(controller: Controller): HTMLElement {
  const { editor } = controller;
  const control = (action: Action, appearance: "primary" | "secondary", label: string = ACTIONS[action]): Control => {
    const made = button(label, appearance, () => controller.perform(action), action === "undo" || action === "redo");
    made.title = hint(action);
    editor.watch(["view", "selection", "status"], () => (made.disabled = !controller.available(action)));
    return made;
  };
  const title = element("h1");
  const more = control("help", "secondary", "More");
  const pin = button("Pin", "secondary", () => editor.host.post({ kind: "pin", pinned: !editor.state.previewPinned }));
  const editing = element(
    "div",
    { class: "buttons" },
    element("span", {}, control("solve", "primary"), control("undo", "secondary"), control("redo", "secondary")),
    element("span", {}, control("finish", "primary"), control("cancel", "secondary")),
  );
  const edit = button("Edit", "primary", () => {
    // The picture is covered at once, since the editor's may differ from it.
    editor.update({ status: { text: "Opening the editor", busy: true } });
    editor.host.post({ kind: "startEditing" });
  });
  const previewing = element("div", { class: "buttons" }, element("span", {}, edit, pin));
  editor.watch(["view", "status", "previewPinned"], ({ view, status, previewPinned }) => {
    title.textContent = document.title = view?.title ?? "Commutative Diagrams";
    editing.hidden = view?.mode !== "edit";
    previewing.hidden = view?.mode === "edit" || previewPinned === undefined;
    edit.hidden = view === undefined;
    edit.disabled = status !== undefined;
    pin.textContent = previewPinned ? "Unpin" : "Pin";
  });
  return element("header", { role: "toolbar", "aria-label": "Proof" }, title, editing, previewing, more);
}

export function cameraButtons(controller: Controller): HTMLElement {
  const sign = (action: Action, text: string): HTMLElement =>
    row({ "aria-label": ACTIONS[action], title: hint(action) }, () => controller.perform(action), text);
  const base = sign("toggleBase", "Base");
  controller.editor.watch(["view"], ({ view }) => {
    base.hidden = view?.base === undefined;
    base.ariaPressed = String(view?.base === true);
  });
  const signs = [
    sign("zoomOut", "−"),
    sign("zoomIn", "+"),
    sign("fit", "Fit"),
    sign("layout", "Lay out"),
    sign("switchView", "View"),
    base,
  ];
  return element("div", { class: "floating camera", role: "toolbar", "aria-label": "View" }, ...signs);
}

export function selectionButtons(controller: Controller): HTMLElement {
  const root = element("div", { class: "floating actions", role: "toolbar", "aria-label": "Selection" });
  controller.editor.watch(["view", "selection", "status"], (state) => {
    const [first, second] = state.selection;
    const unpins = first?.kind === "node" && state.view?.pinned.includes(first.id);
    const buttons = (state.view ? interactionWith(state.view).suited(state.selection) : [])
      .filter((action) => (second ? controller.effect(action) : controller.available(action)))
      .map((action) => {
        const label = action === "pin" && unpins ? "Unpin" : controller.behaviour(action)?.short;
        return row({ title: hint(action), "data-key": action }, () => controller.perform(action), label);
      });
    refill(root, ...buttons);
    root.hidden = buttons.length === 0;
  });
  return root;
}

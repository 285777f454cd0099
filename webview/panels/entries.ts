/** The faces as lists, and the part of the context that the picture leaves out. */
import type { Entry } from "../../protocol/view";
import type { Controller } from "../controller";
import { element, navigable, onAttention, onSingleClick, refill, row } from "../dom";
import type { Editor } from "../editor";
import { remark, section } from "./section";

const SIGNS = { open: "?", known: "=", solved: "✓", node: "•", arrow: "→", face: "=" } as const;

/** A context can hold thousands. */
const MOST_ROWS = 200;

function entryRow(
  editor: Editor,
  { id, name, text }: Omit<Entry, "kind">,
  sign: keyof typeof SIGNS,
  onClick: (event: MouseEvent) => void,
): HTMLElement {
  const made = row(
    { class: "row entry", "data-key": id, title: text, "aria-current": id === editor.state.view?.scene.goal },
    onClick,
    element(
      "span",
      { class: `sign ${sign}`, role: "img", "aria-label": sign === "solved" ? "closed" : sign },
      SIGNS[sign],
    ),
    element("span", { class: "title" }, name),
    " ",
    text !== name && element("span", { class: "detail" }, text),
  );
  onAttention(
    made,
    () => editor.update({ hovered: id }),
    () => editor.update({ hovered: undefined }),
  );
  return made;
}

export function faces(controller: Controller): HTMLElement {
  const { editor } = controller;
  const open = element("div", { role: "group", "aria-label": "Open faces" });
  const closed = element("div", { role: "group", "aria-label": "Known faces" });
  editor.watch(["view"], ({ view }) => {
    const faceRow = (face: Omit<Entry, "kind">, sign: keyof typeof SIGNS): HTMLElement =>
      entryRow(editor, face, sign, (event) => controller.point({ kind: "face", id: face.id }, event.shiftKey));
    const others = view?.scene.faces.filter(({ state }) => state !== "open") ?? [];
    refill(open, ...(view?.open ?? []).map((face) => faceRow(face, "open")));
    refill(closed, ...others.slice(0, MOST_ROWS).map((face) => faceRow(face, face.state)));
  });
  return navigable(section("Faces", open, closed));
}

/** What is left to give besides the open faces. */
export function owed(editor: Editor): HTMLElement {
  const list = element("div", { role: "list", "aria-label": "Owed" });
  const root = section("Owed", list, remark("Fill these by a merge or a rewrite, or Finish leaves them as Coq goals."));
  editor.watch(["view"], ({ view }) => {
    const entries = view?.owed ?? [];
    root.hidden = entries.length === 0;
    refill(list, ...entries.map((text) => element("div", { class: "row detail", role: "listitem" }, text)));
  });
  return root;
}

export function context(editor: Editor): HTMLElement {
  const list = element("div", { role: "group", "aria-label": "Context" });
  const root = navigable(section("Context", list));
  root.open = false;
  editor.watch(["view"], ({ view }) => {
    const entries = view?.context ?? [];
    const rest = entries.length - MOST_ROWS;
    root.hidden = entries.length === 0;
    refill(
      list,
      ...entries.slice(0, MOST_ROWS).map((entry) =>
        entryRow(
          editor,
          entry,
          entry.kind,
          onSingleClick(() => editor.make({ kind: "reveal", id: entry.id })),
        ),
      ),
      rest > 0 && remark(`And ${rest} more, which Insert brings in by name.`),
    );
  });
  return root;
}

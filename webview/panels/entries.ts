/** The faces as lists, and the part of the context that the picture leaves out. */
import type { Entry } from "../../protocol/view";
import type { Controller } from "../controller";
import { element, navigable, onAttention, onSingleClick, refill, row } from "../dom";
import type { Editor } from "../editor";
import { remark, section } from "./section";
import { statement } from "./typeset";

const SIGNS = { open: "?", known: "=", solved: "✓", node: "•", arrow: "→", face: "=" } as const;

/** A context can hold thousands. */
const MOST_ROWS = 200;

function entryRow(
  editor: Editor,
  entry: Entry,
  sign: keyof typeof SIGNS,
  onClick: (event: MouseEvent) => void,
): HTMLElement {
  const { id, name, text } = entry;
  const made = row(
    { class: "row entry", "data-key": id, title: text, "aria-current": id === editor.state.view?.face },
    onClick,
    element(
      "span",
      { class: `sign ${sign}`, role: "img", "aria-label": sign === "solved" ? "closed" : sign },
      SIGNS[sign],
    ),
    element("span", { class: "title" }, name),
    " ",
    text !== name && statement(entry),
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
    const faceRow = (face: Entry, sign: keyof typeof SIGNS): HTMLElement =>
      entryRow(editor, face, sign, ({ shiftKey }) => {
        if (sign === "solved" && !shiftKey) editor.redraw({ kind: "focus", face: face.id });
        else controller.point({ kind: "face", id: face.id }, shiftKey);
      });
    const rows = (faces: readonly Entry[] = [], sign: keyof typeof SIGNS): HTMLElement[] =>
      faces.map((face) => faceRow(face, sign));
    refill(open, ...rows(view?.open, "open"));
    refill(closed, ...rows(view?.closed, "solved"), ...rows(view?.known, "known"));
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

/** The lists of steps to take, or that Solve took. Attending to one shows it on the canvas. */
import type { Offer } from "../../protocol/view";
import { isShownOpen } from "../actions";
import { button } from "../controls";
import { element, navigable, onAttention, onSingleClick, refill, row } from "../dom";
import type { Editor } from "../editor";
import { interactionWith } from "../views/views";
import { remark, section } from "./section";
import { thumbnail } from "./thumbnail";
import { statement } from "./typeset";

/** A rewrite reads as the picture does, with the arrows that it changes marked. */
function detailOf({ detail, sides, rewrites, picture }: Offer): HTMLElement {
  return picture ? thumbnail(picture, detail) : statement({ text: detail, sides }, rewrites ? "⇝" : "=");
}

function offerRow(editor: Editor, offer: Offer, index: number, onClick: () => void): HTMLElement {
  const made = row(
    { role: "option", class: "row offer", "data-key": `offer ${index}` },
    onSingleClick(onClick),
    element("kbd", { "aria-hidden": true }, String(index + 1)),
    element("span", { class: "title" }, offer.title),
    " ",
    detailOf(offer),
    offer.note !== undefined && element("span", { class: "note" }, ` ${offer.note}`),
    ...(offer.leaves ?? []).map((premise) => element("span", { class: "note" }, " leaves ", statement(premise))),
  );
  onAttention(
    made,
    () => editor.preview({ kind: "offer", offer: offer.id }),
    () => editor.preview(),
  );
  return made;
}

/** It stays until the diagram changes, unlike the message of the Solve that failed. */
function missingFace(editor: Editor, offer: Offer): HTMLElement {
  const { id, title } = offer;
  return row(
    { class: "row offer", "data-key": "missing" },
    onSingleClick(() => editor.make({ kind: "offer", offer: id })),
    element("kbd", { "aria-hidden": true }, "?"),
    element("span", { class: "title" }, title),
    " ",
    detailOf(offer),
  );
}

export function suggestions(editor: Editor): HTMLElement {
  const list = navigable(element("div", { role: "listbox", "aria-label": "Suggestions" }));
  const footer = element("div");
  const missing = element("div");
  const root = section("Suggestions", missing, list, footer);
  editor.watch(["view"], ({ view }) => refill(missing, view?.missing && missingFace(editor, view.missing)));
  editor.watch(["offers"], ({ offers, selection, view }) => {
    const all = offers?.offers ?? [];
    const searching = !offers || offers.more;
    // Rows that are already there stay, since the pointer may be on one.
    if (!offers) refill(list);
    for (const [i, offer] of all.entries())
      if (i >= list.children.length)
        list.append(offerRow(editor, offer, i, () => editor.make({ kind: "offer", offer: offer.id })));
    list.ariaBusy = String(searching);
    const further = `Click ${view && interactionWith(view).searchable} to search further.`;
    const idle =
      !view || isShownOpen(view) ? further : view.open.length > 0 ? "This face is closed." : "No face is open.";
    const nothing = selection.length > 0 ? "Nothing known applies to the selection." : idle;
    refill(footer, searching ? remark("Searching…") : all.length === 0 && remark(nothing));
  });
  editor.watch(["view", "selection"], ({ view, selection }) => {
    root.hidden = view?.tiling !== undefined && selection.length === 0;
  });
  return root;
}

export function tiling(editor: Editor): HTMLElement {
  const list = navigable(element("div", { role: "listbox", "aria-label": "Tiling" }));
  const record = button("Record as rewrites", "secondary", () => editor.send({ kind: "recordTiling" }));
  record.title = "Replace the solve line by these steps, so that replay does no search";
  const root = section("Tiling", list, element("p", { class: "remark" }, record));
  editor.watch(["view"], ({ view }) => {
    const tiles = view?.tiling?.tiles ?? [];
    root.hidden = tiles.length === 0;
    refill(
      list,
      ...tiles.map((tile, i) => offerRow(editor, tile, i, () => editor.preview({ kind: "offer", offer: tile.id }))),
    );
  });
  return root;
}

/** The lemma browser: search, then match the lemma's diagram with ours by pointing at one and the other. */
import { type Gesture, type Lemma, LEMMAS_A_PAGE } from "../../protocol/view";
import { button, textField } from "../controls";
import { type Child, element, navigable, refill, row } from "../dom";
import type { Editor } from "../editor";
import { idsOf } from "../selection";
import type { Matching } from "../store";
import { remark } from "./section";
import { ROOMS, sketch, thumbnail } from "./thumbnail";
import { faceStatement, typesetThings } from "./typeset";

const applying = ({ lemma, pairings }: Matching): Gesture => ({ kind: "apply", lemma: lemma.name, pairings });

function card(editor: Editor, lemma: Lemma): HTMLElement {
  const statement = [lemma.name, ...(lemma.scene?.faces ?? []).map(({ name, text }) => `${name} : ${text}`)].join("\n");
  return row(
    { role: "option", class: "row card", "data-key": lemma.name, "aria-label": lemma.name, title: statement },
    () => editor.update({ matching: { lemma, pairings: [] } }),
    element("span", { class: "title" }, lemma.name),
    lemma.display && thumbnail(lemma.display, undefined, ROOMS.card),
  );
}

function matcher(editor: Editor, matching: Matching): Child[] {
  const { lemma, pairings, theirs } = matching;
  const [{ scene, display }, ours] = [lemma, editor.state.view?.scene];
  const apply = button("Apply", "primary", () => editor.make(applying(matching)));
  const back = button("Back", "secondary", () => editor.update({ matching: undefined, notice: undefined }));
  if (!scene || !display || !ours || ours.view === "strings")
    return [element("div", { class: "heading" }, remark(`${lemma.name} has no picture yet.`), back)];
  const change = (part: Partial<Matching>): void =>
    editor.update({ matching: { ...matching, ...part }, notice: undefined });
  const marked = new Set([...pairings.map((pairing) => pairing.theirs), theirs ?? ""]);
  const faces = scene.faces.map((face) =>
    row(
      { class: "row entry", "data-key": `face ${face.id}`, "aria-pressed": marked.has(face.id), title: face.text },
      () => change({ theirs: face.id }),
      element("span", { class: "title" }, face.name),
      " ",
      faceStatement(scene, face),
    ),
  );
  const pairs = pairings.map((pairing) =>
    row(
      { class: "row entry", title: "Take this back" },
      () => change({ pairings: pairings.filter((other) => other !== pairing) }),
      element(
        "span",
        { class: "detail typeset" },
        ...typesetThings(scene, [pairing.theirs]),
        " ↦ ",
        ...typesetThings(ours, idsOf(pairing.ours)),
      ),
    ),
  );
  const next =
    theirs === undefined
      ? ["Click a part of the lemma, then its counterpart in the diagram."]
      : [
          "Now click the counterpart of ",
          element("span", { class: "typeset" }, ...typesetThings(scene, [theirs])),
          " in the diagram.",
        ];
  return [
    element("div", { class: "heading" }, element("h2", {}, lemma.name), apply, back),
    element("p", { class: "remark", role: "status" }, ...next),
    sketch(display, marked, (id) => change({ theirs: id === theirs ? undefined : id })),
    ...faces,
    ...pairs,
  ];
}

export function lemmaBrowser(editor: Editor): HTMLElement {
  const field = textField("Search lemmas", "part of a name");
  const results = navigable(element("div", { class: "cards", role: "listbox", "aria-label": "Lemmas" }));
  const count = remark("");
  const close = button("Close", "secondary", () => editor.update({ query: undefined }));
  const showMore = (): void =>
    editor.update({ lemmaLimit: (editor.state.lemmaLimit ?? LEMMAS_A_PAGE) + LEMMAS_A_PAGE });
  const more = element("p", { class: "remark" }, button("Show more", "secondary", showMore, true));
  const search = element("div", {}, element("div", { class: "heading" }, field, close), results, count, more);
  const chosen = element("div", { class: "matcher" });
  const root = element("section", { class: "lemmas", "aria-label": "Lemma browser" }, search, chosen);

  field.addEventListener("input", () => editor.update({ query: field.value, lemmaLimit: undefined }));
  field.addEventListener("keydown", ({ key }) => {
    if (key === "ArrowDown" || key === "Enter") results.querySelector("button")?.focus();
  });
  editor.watch(["query"], ({ query }) => {
    const opening = root.hidden && query !== undefined;
    root.hidden = query === undefined;
    field.value = query ?? "";
    if (opening) field.focus();
  });
  editor.watch(["lemmas"], ({ lemmas }) => {
    const { lemmas: found = [], total = 0 } = lemmas ?? {};
    refill(results, ...found.map((lemma) => card(editor, lemma)));
    more.hidden = found.length >= total;
    count.textContent = !lemmas
      ? "Searching…"
      : total === 0
        ? "No lemma has such a name."
        : `${found.length} of ${total}`;
  });
  editor.watch(["matching", "lemmas"], ({ matching, lemmas }) => {
    // A lemma may be chosen before it is drawn.
    const drawn = lemmas?.lemmas.find(({ name, scene }) => scene && name === matching?.lemma.name);
    if (matching && !matching.lemma.scene && drawn) return editor.update({ matching: { ...matching, lemma: drawn } });
    search.hidden = matching !== undefined;
    refill(chosen, ...(matching ? matcher(editor, matching) : []));
  });
  editor.watch(["matching"], ({ matching }) => {
    // The user points at the diagram as it is, so the preview only shows between two pairings.
    const complete = matching && matching.theirs === undefined && matching.pairings.length > 0;
    editor.preview(complete ? applying(matching) : undefined);
  });
  return root;
}

/** What the editor says over the canvas: prompts, questions, progress and errors. */
import type { Controller } from "../controller";
import { button, spinner } from "../controls";
import { type Child, element, refill } from "../dom";
import type { Editor } from "../editor";
import type { State } from "../store";
import { promptField } from "./prompt";

/** How long a status stays, in milliseconds. */
const STATUS_DURATION = 2500;

/** A box that is there while `content` has something to say about these parts of the state. */
function message(
  editor: Editor,
  attributes: Record<string, string>,
  keys: readonly (keyof State)[],
  content: (state: State) => Child[] | false | undefined,
): HTMLElement {
  const root = element("div", { ...attributes, class: `message ${attributes.class ?? ""}` });
  editor.watch(keys, (state) => {
    const children = content(state) || [];
    root.hidden = children.length === 0;
    refill(root, ...children);
  });
  return root;
}

const words = (text: string | undefined): HTMLElement => element("span", { class: "words" }, text);

export function messages(controller: Controller): HTMLElement {
  const { editor } = controller;
  editor.watch(["notice"], ({ notice }) => {
    if (notice?.kind !== "status") return;
    setTimeout(() => editor.state.notice === notice && editor.update({ notice: undefined }), STATUS_DURATION);
  });
  const dismiss = (): HTMLElement => button("Dismiss", "secondary", () => editor.update({ notice: undefined }));
  const progress = words("");
  const stop = [spinner(), progress, button("Stop", "secondary", () => editor.send({ kind: "stop" }))];
  const working = element("div", { class: "message working", role: "status" }, ...stop);
  editor.watch(["busy"], ({ busy }) => {
    working.hidden = !busy;
    progress.textContent = `${busy?.text}…${busy?.share ? ` ${Math.round(100 * busy.share)}%` : ""}`;
  });
  return element(
    "div",
    { class: "messages" },
    message(editor, { role: "alertdialog", "aria-label": "Question" }, ["view"], ({ view }) => {
      const choice = (answer: string, i: number): HTMLElement =>
        button(answer, i === 0 ? "primary" : "secondary", () => editor.send({ kind: "answer", answer }));
      return view?.question && [words(view.question.text), ...view.question.answers.map(choice)];
    }),
    message(editor, { class: "prompt" }, ["prompt"], ({ prompt }) => prompt && promptField(editor, prompt)),
    message(
      editor,
      { role: "status" },
      ["awaiting"],
      ({ awaiting }) => awaiting && [words(controller.behaviour(awaiting)?.needs)],
    ),
    message(editor, { role: "status" }, ["notice"], ({ notice }) => notice?.kind === "status" && [words(notice.text)]),
    message(
      editor,
      { role: "alert", class: "problem" },
      ["notice"],
      ({ notice }) => notice?.kind === "problem" && [words(notice.text), dismiss()],
    ),
    working,
  );
}

/** Covers the picture while there is no session. */
export function overlay(editor: Editor): HTMLElement {
  const root = element("div", { class: "overlay", role: "status" });
  const stop = button("Stop", "secondary", () => editor.send({ kind: "cancel" }));
  editor.watch(["status", "view"], ({ status, view }) => {
    const { text, busy } = status ?? { text: "Waiting for Coq…", busy: true };
    root.hidden = view !== undefined && !status;
    refill(root, element("div", { class: "message" }, busy && spinner(), words(text), status?.busy && stop));
  });
  return root;
}

/** A line of text that a gesture is waiting for, with completions for its last word. */
import { button, enter, textField } from "../controls";
import { type Child, element, refill, row } from "../dom";
import type { Editor } from "../editor";
import type { Prompt } from "../store";

const LAST_WORD = /[^\s;*⊗×%(),"]*$/u;

/** The prompt stays until its step succeeds, so a mistake costs no typing. */
export function promptField(editor: Editor, { label, placeholder, value = "", completes, submit }: Prompt): Child[] {
  const field = textField(label, placeholder);
  const list = element("div", { class: "completions", role: "listbox", "aria-label": "Completions" });
  const complete = (word: string): void => {
    field.value = field.value.replace(LAST_WORD, () => word);
    refill(list);
    enter(field, "at the end");
  };
  const offer = (words: readonly string[]): void =>
    refill(list, ...words.map((word) => row({ role: "option", tabindex: -1 }, () => complete(word), word)));

  field.value = value;
  field.addEventListener("input", () => {
    const prefix = LAST_WORD.exec(field.value)?.[0] ?? "";
    refill(list);
    if (completes)
      editor.askForWords((requestId) => ({ kind: "complete", requestId, prefix, wanted: completes }), offer);
  });
  field.addEventListener("keydown", (event) => {
    const first = list.firstElementChild?.textContent;
    if (event.key === "Enter" && !event.isComposing) submit(field.value.trim());
    if (event.key !== "Tab" || event.shiftKey || !first) return;
    event.preventDefault();
    complete(first);
  });
  queueMicrotask(() => enter(field));
  return [field, button("OK", "primary", () => submit(field.value.trim())), list];
}

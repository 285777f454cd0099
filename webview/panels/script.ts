/** The script as it is recorded. A click on a line takes the picture to that moment. */
import type { Renaming, ScriptLine, View } from "../../protocol/view";
import { button } from "../controls";
import { type Child, element, navigable, refill, row } from "../dom";
import type { Editor } from "../editor";
import { remark, section } from "./section";

/** How many lines are listed on either side of the last executed one. */
const REACH = 60;

function highlighted(text: string): Child[] {
  return text
    .split(/("(?:[^"]|"")*")/)
    .map((part, i) => (i % 2 === 1 ? element("span", { class: "term" }, part) : part));
}

export function script(editor: Editor): HTMLElement {
  const list = navigable(element("ol", { "aria-label": "Script" }));
  const empty = remark("Each step is recorded here.");
  const lastExecuted = (): number => editor.state.view?.lines.findLastIndex(({ state }) => state === "executed") ?? -1;
  const open = button("Open as text", "secondary", () =>
    editor.host.post({ kind: "openScript", line: editor.state.view?.lines[lastExecuted()]?.line ?? 1 }),
  );

  const repairs = (line: number, renaming?: Renaming): HTMLElement =>
    element(
      "p",
      { class: "repairs" },
      renaming && button(`Use ${renaming.to} for ${renaming.from}`, "primary", () => editor.send({ kind: "repair" })),
      button("Delete this line", "secondary", () => editor.send({ kind: "deleteLine", line })),
      element("span", { class: "faint" }, "Or make the step again, and it takes this line's place."),
    );

  const item = ({ failure, renaming }: View, { line, text, state, undone }: ScriptLine): HTMLElement => {
    const failed = failure?.line === line;
    return element(
      "li",
      { "data-state": failed ? "failed" : state, "data-undone": undone },
      row(
        { role: "link", "data-key": `line ${line}`, "data-line": line },
        () => editor.send({ kind: "seek", line }),
        element("code", {}, ...(state === "comment" ? [text] : highlighted(text))),
      ),
      failed && element("p", { class: "failure", role: "alert" }, failure.message),
      failed && repairs(line, renaming),
    );
  };

  let revision: number | undefined;
  editor.watch(["view"], ({ view }) => {
    if (!view) return;
    const failing = view.lines.findIndex(({ line }) => line === view.failure?.line);
    const centre = Math.max(0, failing < 0 ? lastExecuted() : failing);
    const from = Math.max(0, centre - REACH);
    const items = view.lines.slice(from, centre + REACH).map((line) => item(view, line));
    refill(list, ...items);
    empty.hidden = items.length > 0;
    // The first view also unhides the side bar.
    if (view.revision !== revision)
      requestAnimationFrame(() => items[centre - from]?.scrollIntoView({ block: "nearest" }));
    revision = view.revision;
  });
  const toEnd = button("Go to the last step", "secondary", () =>
    editor.send({ kind: "seek", line: editor.state.view?.lastLine ?? 0 }),
  );
  const browsing = element("p", { class: "remark" }, "This is not the last step. Looking changes nothing. ", toEnd);
  editor.watch(["view"], ({ view }) => (browsing.hidden = view?.lastLine === undefined));
  return section("Script", list, empty, browsing, editor.host.hasDocuments && element("p", { class: "remark" }, open));
}

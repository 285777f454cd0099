import { type Child, element } from "../dom";

/** A part of the side bar that folds away. */
export function section(title: string, ...children: Child[]): HTMLDetailsElement {
  const attributes = { open: true, class: title.toLowerCase().replaceAll(" ", "-") };
  return element("details", attributes, element("summary", {}, title), ...children);
}

export const remark = (text: string): HTMLElement => element("p", { class: "remark" }, text);

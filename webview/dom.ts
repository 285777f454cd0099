/** Builds the page's elements. Text only ever becomes text nodes, so no term can turn into markup. */

export type Child = Node | string | false | undefined;

type Attributes = Readonly<Record<string, string | number | boolean | undefined>>;

function fill<E extends Element>(made: E, attributes: Attributes, children: readonly Child[]): E {
  for (const [name, value] of Object.entries(attributes)) {
    if (value !== undefined) made.setAttribute(name, String(value));
  }
  made.append(...present(children));
  return made;
}

const present = (children: readonly Child[]): (Node | string)[] =>
  children.filter((child) => child !== false && child !== undefined);

export function element<K extends keyof HTMLElementTagNameMap>(
  tag: K,
  attributes: Attributes = {},
  ...children: Child[]
): HTMLElementTagNameMap[K] {
  return fill(document.createElement(tag), attributes, children);
}

/** A native button, for the rows of lists. Its `data-key` lets it keep the focus when its list is rebuilt. */
export function row(attributes: Attributes, onClick: (event: MouseEvent) => void, ...children: Child[]): HTMLElement {
  const made = element("button", { type: "button", class: "row", ...attributes }, ...children);
  made.addEventListener("click", onClick);
  return made;
}

/** A step changes the list under the pointer, so the second click of a double click would take another. */
export const onSingleClick =
  (act: () => void) =>
  ({ detail }: MouseEvent): void => {
    if (detail < 2) act();
  };

/** Replaces the children, and gives the focus back to the one with the same `data-key`. */
export function refill(parent: Element, ...children: Child[]): void {
  const focused = document.activeElement;
  const key = parent.contains(focused) ? focused?.getAttribute("data-key") : undefined;
  parent.replaceChildren(...present(children));
  if (key) parent.querySelector<HTMLElement>(`[data-key="${CSS.escape(key)}"]`)?.focus({ preventScroll: true });
}

/** Lets the up and down keys move the focus through a list's buttons. */
export function navigable<E extends HTMLElement>(list: E): E {
  list.addEventListener("keydown", (event: KeyboardEvent) => {
    if (event.key !== "ArrowDown" && event.key !== "ArrowUp") return;
    const rows = [...list.querySelectorAll<HTMLElement>("input, button:not(:disabled)")];
    const at = rows.findIndex((candidate) => candidate === document.activeElement);
    rows.at((at + (event.key === "ArrowDown" ? 1 : -1)) % rows.length)?.focus();
    event.preventDefault();
  });
  return list;
}

/** Calls `enter` while the pointer or the focus is on the target, and `leave` afterwards. */
export function onAttention(target: Element, enter: () => void, leave: () => void): void {
  // A list that appears under a resting pointer gets `pointerenter` too, which is no sign of interest.
  let inside = false;
  const arrive = (): void => {
    if (!inside) enter();
    inside = true;
  };
  const depart = (): void => {
    if (inside) leave();
    inside = false;
  };
  target.addEventListener("pointermove", arrive);
  target.addEventListener("focus", arrive);
  target.addEventListener("pointerleave", depart);
  target.addEventListener("blur", depart);
}

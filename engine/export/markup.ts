/** XML and HTML in which text stays text. */

const ENTITIES: Readonly<Record<string, string>> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };

/** XML cannot hold most control characters or half a surrogate pair, even as entities. */
const UNWRITABLE = /(?![\t\n\r])[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu;

export function escaped(text: string): string {
  return text.replace(/[&<>"]/g, (special) => ENTITIES[special] ?? special).replace(UNWRITABLE, "\uFFFD");
}

export type Attributes = Readonly<Record<string, string | number | undefined>>;

/** Attribute values are escaped, and left out if undefined. The children are markup already. */
export function element(name: string, attributes: Attributes, ...children: readonly string[]): string {
  const written = Object.entries(attributes).map(([key, value]) =>
    value === undefined ? "" : ` ${key}="${escaped(String(value))}"`,
  );
  const opening = `<${name}${written.join("")}`;
  return children.length === 0 ? `${opening}/>` : `${opening}>${children.join("")}</${name}>`;
}

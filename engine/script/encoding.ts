/** Text files as editors save them. */

export interface Encoding {
  readonly name: "utf-8" | "utf-16le" | "utf-16be";
  /** The file begins with a byte order mark. */
  readonly marked: boolean;
}

export const UTF8: Encoding = { name: "utf-8", marked: false };

export type Decoded =
  | { readonly kind: "text"; readonly text: string; readonly encoding: Encoding }
  /** The line is counted from 1. */
  | { readonly kind: "undecodable"; readonly line: number; readonly message: string };

function detect(bytes: Uint8Array): Encoding {
  const [a, b, c] = bytes;
  if (a === 0xef && b === 0xbb && c === 0xbf) return { name: "utf-8", marked: true };
  if (a === 0xff && b === 0xfe) return { name: "utf-16le", marked: true };
  if (a === 0xfe && b === 0xff) return { name: "utf-16be", marked: true };
  // Our files begin with an ASCII character, which UTF-16 pads with a zero byte.
  if (a !== 0 && b === 0) return { name: "utf-16le", marked: false };
  if (a === 0 && b !== 0) return { name: "utf-16be", marked: false };
  return UTF8;
}

export function decode(bytes: Uint8Array): Decoded {
  const encoding = detect(bytes);
  try {
    return { kind: "text", text: new TextDecoder(encoding.name, { fatal: true }).decode(bytes), encoding };
  } catch {
    // Guessing a code page could turn one Coq notation into another.
    const text = new TextDecoder(encoding.name).decode(bytes);
    const line = text.slice(0, text.indexOf("\uFFFD")).split(/\r\n|\n|\r/).length;
    return { kind: "undecodable", line, message: "the file is neither UTF-8 nor UTF-16. Save it as UTF-8." };
  }
}

export function encode(text: string, { name, marked }: Encoding): Uint8Array {
  const whole = marked ? `\uFEFF${text}` : text;
  if (name === "utf-8") return new TextEncoder().encode(whole);
  const view = new DataView(new ArrayBuffer(2 * whole.length));
  for (let i = 0; i < whole.length; i++) view.setUint16(2 * i, whole.charCodeAt(i), name === "utf-16le");
  return new Uint8Array(view.buffer);
}

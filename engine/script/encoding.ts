/** Text files are UTF-8, unless they begin with a byte order mark that says otherwise. */
import { getBOMEncoding } from "@exodus/bytes/encoding-lite.js";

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

export function decode(bytes: Uint8Array): Decoded {
  const mark = getBOMEncoding(bytes);
  const encoding = mark ? { name: mark, marked: true } : UTF8;
  const text = new TextDecoder(encoding.name).decode(bytes);
  const refusal = (offset: number, cause: string): Decoded => ({
    kind: "undecodable",
    line: text.slice(0, offset).split(/\r\n|\n|\r/).length,
    message: `${cause}. Save it as UTF-8.`,
  });
  // Zero bytes are valid UTF-8, so the decoder lets them through.
  if (!mark && bytes.subarray(0, 2).includes(0))
    return refusal(0, "the file has zero bytes, as UTF-16 does, but no byte order mark");
  // The decoder replaces what is invalid, so only a valid file comes back the same.
  if (Buffer.compare(encode(text, encoding), bytes) !== 0)
    return refusal(text.indexOf("\uFFFD"), `the file is not valid ${encoding.name.toUpperCase()}`);
  return { kind: "text", text, encoding };
}

export function encode(text: string, { name, marked }: Encoding): Uint8Array {
  const bytes = Buffer.from(marked ? `\uFEFF${text}` : text, name === "utf-8" ? name : "utf-16le");
  return name === "utf-16be" ? bytes.swap16() : bytes;
}

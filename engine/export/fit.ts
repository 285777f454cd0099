import type { Size } from "../layout/geometry";
import { NODE_SIZE } from "../layout/text/typeset";

/** In ems. A diagram of this size fits even one column of two, and a beamer frame. */
const ALWAYS_FITS = { width: 20, height: 16 };

/** The share of the page's height that a diagram may take. The rest is for a caption, or a frame's title. */
const TALLEST = "0.85\\textheight";

/** A large picture shrinks if it is wider than the line, or too tall for the page. */
export function fitted(environment: string, { width, height }: Size): string {
  const isTall = height / NODE_SIZE > ALWAYS_FITS.height;
  if (!isTall && width / NODE_SIZE <= ALWAYS_FITS.width) return `${environment}\n`;
  // TikZ loads the package that has \resizebox. With a star, it counts what hangs below the baseline too.
  const lesser = (a: string, b: string): string => `{\\ifdim${a}<${b}${a}\\else${b}\\fi}`;
  const low = isTall ? `\\resizebox*{!}${lesser("\\totalheight", ` ${TALLEST}`)}{%\n${environment}}` : environment;
  return `\\noindent\\resizebox${lesser("\\linewidth", "\\width")}{!}{%\n${low}}%\n`;
}

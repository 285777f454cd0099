/** The canvas takes its colours from the style sheet, and so from the theme. */
import { THEME_COLOURS, type ThemeColour } from "../../protocol/display";

export type Palette = Readonly<Record<ThemeColour, string>> & {
  /** How strong a tint is. High-contrast themes have none, and rely on lines. */
  readonly tint: number;
};

export function readPalette(): Palette {
  const style = getComputedStyle(document.body);
  const colours = Object.fromEntries(THEME_COLOURS.map((name) => [name, style.getPropertyValue(`--${name}`).trim()]));
  return { ...(colours as Omit<Palette, "tint">), tint: Number(style.getPropertyValue("--tint")) };
}

export function onThemeChange(listener: () => void): void {
  const observer = new MutationObserver(listener);
  observer.observe(document.body, { attributeFilter: ["class"] });
  // That is where VS Code puts the colours, which differ between two themes of one kind.
  observer.observe(document.documentElement, { attributeFilter: ["style"] });
}

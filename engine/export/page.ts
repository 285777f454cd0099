/** One HTML page, with nothing outside it, that steps through each proof of a file. */
import type { Scene } from "../../protocol/scene";
import type { StringScene } from "../../protocol/strings";
import { hull } from "../layout/geometry";
import { element, escaped } from "./markup";
import { PALETTES, type Theme, toSvg } from "./svg";

export interface Chapter {
  /** Also the name of its files, which lie beside the page. */
  readonly name: string;
  /** Where its tactic stands. */
  readonly place: string;
  readonly steps: readonly { readonly caption: string; readonly scene: Scene | StringScene }[];
  /** How the names of those files end. */
  readonly endings: readonly string[];
}

const style = (theme: Theme): string => `
:root { color-scheme: ${theme}; }
body { background: ${PALETTES[theme].paper}; color: ${PALETTES[theme].ink}; font: 16px/1.5 system-ui, sans-serif;
  margin: 2rem auto; max-width: 70rem; padding: 0 1rem; }
section { border-top: 1px solid ${PALETTES[theme].faint}; margin-top: 2rem; }
h2 { margin-bottom: 0; }
figure { margin: 1rem 0; }
svg { height: auto; max-width: 100%; }
code { overflow-wrap: anywhere; white-space: pre-wrap; }
button { font: inherit; }
.place { color: ${PALETTES[theme].faint}; margin-top: 0; }
.left { color: ${PALETTES[theme].left}; }
.right { color: ${PALETTES[theme].right}; }
li button { background: none; border: 0; cursor: pointer; padding: 0 0.25rem; text-align: left; }
li[aria-current] { font-weight: bold; list-style: "▸ "; }
`;

/** It holds no text of the user's. Without it the page shows every step, one under another. */
const SCRIPT = `
for (const section of document.querySelectorAll("section")) {
  const figures = [...section.querySelectorAll("figure")];
  const lines = [...section.querySelectorAll("li")];
  const [previous, next] = section.querySelectorAll("nav button");
  if (!next) continue;
  let current = 0;
  const show = (step) => {
    current = Math.max(0, Math.min(figures.length - 1, step));
    figures.forEach((figure, i) => (figure.hidden = i !== current));
    lines.forEach((line, i) => (line.ariaCurrent = i === current ? "step" : null));
    section.querySelector("output").value = "Step " + current + " of " + (figures.length - 1);
    previous.ariaDisabled = current === 0;
    next.ariaDisabled = current === figures.length - 1;
  };
  previous.onclick = () => show(current - 1);
  next.onclick = () => show(current + 1);
  lines.forEach((line, i) => (line.onclick = () => show(i)));
  section.onkeydown = ({ key }) => show(current + ({ ArrowLeft: -1, ArrowRight: 1 }[key] ?? 0));
  show(0);
}
`;

const text = (tag: string, content: string): string => element(tag, {}, escaped(content));

function chapter({ name, place, steps, endings }: Chapter, theme: Theme): string {
  const frame = hull(steps.map(({ scene }) => scene.bounds));
  const figures = steps.map(({ scene }) => {
    if (scene.view === "strings") return element("figure", {}, toSvg(scene, { theme, frame }));
    const open = scene.faces.filter(({ state }) => state === "open");
    const caption =
      open.map((face) => `To prove: ${text("code", face.text)}`).join("<br>") || "Nothing is left to prove.";
    const picture = toSvg(scene, { theme, faces: true, frame });
    return element("figure", {}, picture, element("figcaption", {}, caption));
  });
  const links = endings.map((end) => element("a", { href: `./${encodeURIComponent(name + end)}` }, end));
  const lines = steps.map(({ caption }) =>
    element("li", {}, element("button", {}, caption === "" ? "The goal" : text("code", caption))),
  );
  const stepping = steps.length > 1;
  return [
    `<section id="${escaped(name)}">`,
    text("h2", name),
    element("p", { class: "place" }, [escaped(place), ...links].join(" · ")),
    stepping ? "<nav><button>Previous</button> <button>Next</button> <output></output></nav>" : "",
    ...figures,
    stepping ? element("ol", { start: 0 }, lines.join("\n")) : "",
    "</section>",
  ].join("\n");
}

export function toPage(title: string, chapters: readonly Chapter[], theme: Theme): string {
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
${text("title", title)}
<style>${style(theme)}</style>
${text("h1", title)}
<p>A goal's <span class="left">left side</span> and <span class="right">right side</span> have a band each.
A face with a question mark is still to prove. String diagrams are read from top to bottom.</p>
${chapters.map((one) => chapter(one, theme)).join("\n")}
<script>${SCRIPT}</script>
</html>
`;
}

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { it } from "node:test";
import { toLatex } from "../../engine/export/latex";
import { stringsToTikz } from "../../engine/export/tikz";
import { SYMBOLS } from "../../engine/export/symbols";
import { toTikzcd } from "../../engine/export/tikzcd";
import { run } from "../../engine/install/programs";
import { layOut } from "../../engine/layout/layout";
import { layOutStrings } from "../../engine/layout/strings/layout";
import { mesh, picture, proof, TEXTBOOK } from "../layout/pictures";
import { equation, randomEquation } from "../layout/strings";
import { temporaryDirectory } from "../support/coq";
import { AWKWARD, labelled, labelledStrings } from "./scenes";

/** Compiles the document, which must lose no character and keep within its margins. It returns the PDF's text. */
async function typeset(preamble: string, body: string, files = {}, mode = "-raw") {
  const document = `${preamble}\\usepackage{tikz-cd,amssymb}\n\\begin{document}\n${body}\n\\end{document}\n`;
  const cwd = temporaryDirectory({ ...files, "paper.tex": document });
  const latex = await run("pdflatex", ["-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape", "paper"], {
    cwd,
  });
  assert(latex.ok, latex.output.slice(-500));
  assert.doesNotMatch(readFileSync(join(cwd, "paper.log"), "latin1"), /Overfull|Missing character|invalid in math/);
  return (await run("pdftotext", [mode, "paper.pdf", "-"], { cwd })).stdout;
}

const ARTICLE = "\\documentclass{article}";

async function everyKind() {
  const shapes = [TEXTBOOK.pullback, TEXTBOOK.parallel, TEXTBOOK.loops].map((shape) => layOut(shape));
  const strings = [equation("l:a:b", "cap η 0 0 l:a:b r:b:a; cup ε 1 2", ""), randomEquation(2, 12, 5, true)];
  return [
    ...(await Promise.all([labelled(AWKWARD), ...shapes])).map(toTikzcd),
    ...strings.map((one) => stringsToTikz(layOutStrings(one, { marked: new Set(["0:η"]) }))),
  ];
}

function assertLegible(text: string) {
  for (const label of ["<", "&", '"', "\\", "%", "$", "[", "∗)", "U", "</script>", "\\input{x}", "idempotent"])
    assert(text.replace(/\s/g, "").includes(label), `${label} is not in ${text}`);
}

it("compiles in an article, in a display or as a paragraph", async () => {
  const files = Object.fromEntries((await everyKind()).map((tikz, i) => [`d${i}.tex`, tikz]));
  const body = Object.keys(files).map((name) => `\\[\\input{${name}}\\]\n\n\\input{${name}}\n`);
  assertLegible(await typeset(ARTICLE, body.join("\n"), files));
});

for (const language of ["french", "ngerman"])
  it(`compiles when pasted into a beamer frame, in ${language}`, async () => {
    const frames = (await everyKind()).map((tikz) => `\\begin{frame}\n${tikz}\\end{frame}`);
    assertLegible(await typeset(`\\documentclass{beamer}\\usepackage[${language}]{babel}`, frames.join("\n")));
  });

it("compiles every textbook shape, and a corner that points at an empty cell", async () => {
  const span = picture("p: P -> a [pullback], q: P -> b [pullback]");
  const pinned = new Map([
    ["P", { column: 0, row: 0 }],
    ["a", { column: 2, row: 0 }],
    ["b", { column: 0, row: 2 }],
  ]);
  const scenes = await Promise.all([
    layOut(span, { pinned }),
    ...Object.values(TEXTBOOK).map((shape) => layOut(shape)),
  ]);
  assert.match(await typeset(ARTICLE, scenes.map(toTikzcd).join("\n")), /idempotent/);
});

it("has a command that exists for every sign that it knows", async () => {
  const signs = [...SYMBOLS.keys(), ..."𝒜𝓑ℬ𝔸ℕ𝕜𝔤𝐂𝖢𝚡𝑥𝛼𝒻ĈñöØßאᵒₓ", "f⃗", "\u0301"];
  const text = await typeset(ARTICLE, signs.map((sign) => `$x${toLatex(`${sign}y_{${sign}}`)}$`).join("\n\n"));
  assert.match(text, /α/);
});

it("scales a wide diagram down to the line, and leaves a narrow one bare", async () => {
  assert.match(await typeset(ARTICLE, toTikzcd(await layOut(mesh(14, 1)))), /14,1/);
  assert.match(toTikzcd(await layOut(TEXTBOOK.square)), /^\\begin\{tikzcd\}[^]*\\end\{tikzcd\}\n$/);
});

it("scales a tall diagram down to the page", async () => {
  const tall = mesh(1, 12);
  const pinned = new Map(tall.nodes.map(({ id }, i) => [id, { column: 2 * (i % 2), row: i - (i % 2) }]));
  assert.match(await typeset(ARTICLE, toTikzcd(await layOut(tall, { pinned }))), /1,12/);
});

it("writes a tiling with its identities, its uneven columns and its legend", async () => {
  const long = "an_object_with_a_very_long_name_that_gets_a_letter";
  const arrows = `f: a -> ${long}, g: ${long} -> a, h: a -> b, k: b -> c, l: c -> d, m: d -> e, rather_long_name: e -> z, n: a -> z`;
  const tikz = toTikzcd(await layOut(proof(arrows, "f;g;n", "0 f;g =", "0 n = h;k;l;m;rather_long_name")));
  assert.match(tikz, /equal/);
  for (const preamble of [ARTICLE, `${ARTICLE}\\usepackage[french]{babel}`])
    assert.match(await typeset(preamble, tikz), /K ?= ?an.object.with/);
});

it("keeps the user's layout and labels", async () => {
  const pinned = new Map([
    ["a", { column: 2, row: 2 }],
    ["b", { column: 0, row: 2 }],
    ["c", { column: 2, row: 0 }],
    ["d", { column: 0, row: 0 }],
  ]);
  const scene = await layOut(TEXTBOOK.square, { pinned, labels: new Map([["a", "X"]]) });
  assert.match(await typeset(ARTICLE, toTikzcd(scene), {}, "-layout"), /d +c\s[^]*\sb\s[^]*X\s/);
});

it("marks arrows in tikz-cd's own words", async () => {
  const tikz = toTikzcd(await layOut(TEXTBOOK.pullback)) + toTikzcd(await layOut(TEXTBOOK.parallel));
  for (const mark of ["[tail]{d}{f}", "[two heads]{r}[swap]{g}", "[dashed]{rd}", "{\\lrcorner}", "{\\sim}"])
    assert(tikz.includes(mark), `${mark} is not in ${tikz}`);
});

it("writes Unicode as a mathematician would write LaTeX", () => {
  const labels = ["αₐ", "f⁻¹ ∘ g'", "𝒰 ⊗ ℕ", "nat_trans η_{F a}", "x₁²₃"];
  assert.deepEqual(
    labels.map((label) => toLatex(label)),
    [
      "\\alpha_{a}",
      "f^{-1}\\circ g'",
      "\\mathcal{U}\\otimes\\mathbb{N}",
      "\\mathrm{nat\\_trans}\\,\\eta_{F\\,a}",
      "x_{1}^{2}{}_{3}",
    ],
  );
});

it("keeps the labels of a string diagram as text, and fits even a very tall one on the page", async () => {
  const tower = equation("x", Array.from({ length: 700 }, (_, i) => `box f${i} 0 1 x`).join("; "));
  const pictures = [labelledStrings([...AWKWARD, "idempotent"]), layOutStrings(tower)].map(stringsToTikz);
  assertLegible(await typeset(ARTICLE, pictures.join("\n\n")));
});

it("typesets the brackets of a hom-object", () => assert.doesNotMatch(toLatex("E⦃x, y⦄ ⨉ よ ⋔ ɛ"), /U\{\+\}/));

it("paints no paper of its own, so that a dark page shows through a box", async () => {
  const tikz = stringsToTikz(layOutStrings(equation("l:a:b", "box α 0 1 l:a:b", "")));
  const cwd = temporaryDirectory({
    "slide.tex": `${ARTICLE}\\usepackage{tikz}\\pagestyle{empty}\\begin{document}\\pagecolor{black}\\color{black}${tikz}\\end{document}`,
  });
  assert((await run("pdflatex", ["-interaction=nonstopmode", "-halt-on-error", "slide"], { cwd })).ok);
  await run("pdftoppm", ["-gray", "-r", "60", "-singlefile", "slide.pdf", "slide"], { cwd });
  const shades = readFileSync(join(cwd, "slide.pgm")).subarray(20);
  // Only the tints are left, and they are thin.
  assert.deepEqual([shades.some((shade) => shade > 10), shades.some((shade) => shade > 100)], [true, false]);
});

it("breaks a long chain into the lines of the page, and shrinks none of its labels", async () => {
  const one = equation("l:a:b", "cap η 0 0 l:a:b r:b:a; cup ε 1 2", "");
  const diagrams = Array.from({ length: 30 }, (_, i) => one.diagrams[i % 2]);
  const tikz = stringsToTikz(layOutStrings({ ...one, diagrams }, { reasons: diagrams.slice(1).map(() => "snake") }));
  const scales = [...tikz.matchAll(/\\node\[scale=([\d.]+)/g)].map(([, scale]) => Number(scale));
  assert(Math.min(...scales) >= 0.7 && !tikz.includes("resizebox"));
  assert.equal((await typeset(ARTICLE, tikz)).match(/snake/g).length, 29);
});

it("writes each tile's reason", async () => {
  const scene = await layOut(TEXTBOOK.pasting, { reasons: true });
  const names = scene.faces.filter(({ state }) => state === "known").map(({ name }) => name);
  const text = await typeset(ARTICLE, toTikzcd(scene));
  assert.deepEqual([names.length, names.filter((name) => !text.includes(name))], [2, []]);
});

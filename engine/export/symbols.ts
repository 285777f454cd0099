/** The commands, all from LaTeX itself or amssymb and all known to KaTeX, for the signs that Coq developments use. */
import katex from "./symbols.json";

/** What that table lacks, or names in a way that does not suit a label. */
const NAMED = `
  ⋅ cdot  † dagger  ‡ ddagger  ≈ approx  ∧ wedge  ∨ vee
  µ mu  ϛ varsigma  ∏ Pi  ∑ Sigma  ∆ Delta  · cdot  ○ circ  ◦ circ  • bullet  ● bullet  ⨂ otimes  ◽ square  ▭ square
  ◾ blacksquare  ◇ Diamond  ▻ triangleright  ▷ rhd  ⊳ rhd  ◅ triangleleft  ◁ lhd  ⊲ lhd  △ triangle  ∐ amalg
  ∖ setminus  → to  ⟲ circlearrowleft  ⟳ circlearrowright  ≠ neq  ∉ notin  ⊨ models  ∥ Vert  ‖ Vert  ⊥ bot
  ∫ smallint  … ldots  ⋯ cdots  ⌜ ulcorner  ⌝ urcorner  ⌞ llcorner  ⌟ lrcorner  \\ backslash  ~ sim  ɛ varepsilon
  ▵ vartriangle  ▿ triangledown  ⨉ times  ⨱ times  ʌ wedge  ➜ to  ➙ to  ➔ to  ╝ lrcorner  ø varnothing  ¤ diamond`;

/** The capitals that Greek shares with Latin have no command. */
const GREEK_AS_LATIN = ["ΑΒΕΖΗΙΚΜΝΟΡΤΧο", "ABEZHIKMNOPTXo"] as const;

export const SYMBOLS: ReadonlyMap<string, string> = new Map([
  // `scripts/symbols.ts` writes it.
  ...Object.entries(katex),
  ...[...NAMED.matchAll(/(\S+) (\w+)/g)].map(([, sign = "", name = ""]) => [sign, `\\${name}`] as const),
  ...[...GREEK_AS_LATIN[0]].map((letter, i) => [letter, GREEK_AS_LATIN[1].charAt(i)] as const),
  ...Object.entries({
    " ": "\\,",
    "#": "\\#",
    "%": "\\%",
    _: "\\_",
    "{": "\\{",
    "}": "\\}",
    // In our diagrams `\&` parts the columns, babel gives `"` meanings of its own, and quiver escapes any `$` again.
    $: "\\textrm{\\char36}",
    "&": "\\textrm{\\char38}",
    '"': "\\texttt{\\char34}",
    "“": "\\texttt{\\char34}",
    "”": "\\texttt{\\char34}",
    "^": "\\textrm{\\char94}",
    "`": "\\textrm{\\char96}",
    "−": "-",
    "–": "-",
    "¯": "\\bar{\\ }",
    "°": "{}^\\circ",
    "⨾": ";",
    "≔": ":=",
    "—": "-",
    "‵": "\\backprime",
    よ: "\\mathcal{Y}",
    "⦃": "\\{\\!\\vert",
    "⦄": "\\vert\\!\\}",
    "⦇": "(\\!\\vert",
    "⦈": "\\vert\\!)",
    "⟦": "[\\![",
    "⟧": "]\\!]",
    "⟪": "\\langle\\!\\langle",
    "⟫": "\\rangle\\!\\rangle",
  }),
]);

/** By combining character. */
export const ACCENTS: Readonly<Record<string, string>> = {
  "\u0300": "grave",
  "\u0301": "acute",
  "\u0302": "hat",
  "\u0303": "tilde",
  "\u0304": "bar",
  "\u0305": "bar",
  "\u0306": "breve",
  "\u0307": "dot",
  "\u0308": "ddot",
  "\u030a": "mathring",
  "\u030c": "check",
  "\u20d7": "vec",
};

/** Unicode's mathematical alphabets. The script and blackboard fonts have capitals only. */
export const ALPHABETS: readonly (readonly [RegExp, string])[] = [
  [/[𝒜-𝒵𝓐-𝓩ℬℰℱℋℐℒℳℛ]/u, "mathcal"],
  [/[𝔸-𝕐ℂℍℕℙℚℝℤ]/u, "mathbb"],
  [/[𝔄-𝔷𝕬-𝖟ℭℌℑℜℨ]/u, "mathfrak"],
  [/[𝐀-𝐳𝑨-𝒛𝕒-𝕫𝟎-𝟡]/u, "mathbf"],
  [/[𝖠-𝙯]/u, "mathsf"],
  [/[𝙰-𝚣]/u, "mathtt"],
];

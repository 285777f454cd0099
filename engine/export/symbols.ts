/** The commands, all from LaTeX itself or amssymb and all known to KaTeX, for the signs that Coq developments use. */

const NAMED = `
  α alpha  β beta  γ gamma  δ delta  ε varepsilon  ϵ epsilon  ζ zeta  η eta  θ theta  ϑ vartheta  ι iota  κ kappa
  ϰ varkappa  λ lambda  μ mu  µ mu  ν nu  ξ xi  π pi  ϖ varpi  ρ rho  ϱ varrho  σ sigma  ς varsigma  ϛ varsigma
  τ tau  υ upsilon  φ varphi  ϕ phi  χ chi  ψ psi  ω omega  ϝ digamma
  Γ Gamma  Δ Delta  Θ Theta  Λ Lambda  Ξ Xi  Π Pi  Σ Sigma  Υ Upsilon  Φ Phi  Ψ Psi  Ω Omega  ∏ Pi  ∑ Sigma  ∆ Delta
  · cdot  ⋅ cdot  ∘ circ  ○ circ  ◦ circ  • bullet  ∙ bullet  ● bullet  × times  ÷ div  ± pm  ∓ mp  ⋆ star  ★ bigstar
  ∗ ast  ⊗ otimes  ⨂ otimes  ⊕ oplus  ⊙ odot  ⊖ ominus  ⊘ oslash  ⊚ circledcirc  ⊛ circledast  ⊠ boxtimes
  ⊞ boxplus  ⊟ boxminus  ⊡ boxdot  □ square  ◽ square  ▭ square  ■ blacksquare  ◾ blacksquare  ⋄ diamond
  ◇ Diamond  ▹ triangleright  ▻ triangleright  ▷ rhd  ⊳ rhd  ◃ triangleleft  ◅ triangleleft  ◁ lhd  ⊲ lhd
  △ triangle  ▽ triangledown  ⋉ ltimes  ⋊ rtimes  ⋈ bowtie  ⨿ amalg  ∐ amalg  ∧ wedge  ∨ vee  ∩ cap  ∪ cup
  ⊓ sqcap  ⊔ sqcup  ⊎ uplus  ∖ setminus  ≀ wr  † dagger  ‡ ddagger  ♯ sharp  ♭ flat  ♮ natural  § S
  → to  ← leftarrow  ↔ leftrightarrow  ↑ uparrow  ↓ downarrow  ⇒ Rightarrow  ⇐ Leftarrow  ⇔ Leftrightarrow
  ⟶ longrightarrow  ⟵ longleftarrow  ⟷ longleftrightarrow  ⟹ Longrightarrow  ⟸ Longleftarrow  ↦ mapsto
  ⟼ longmapsto  ↪ hookrightarrow  ↩ hookleftarrow  ↣ rightarrowtail  ↠ twoheadrightarrow  ⇝ rightsquigarrow
  ⇉ rightrightarrows  ⇄ rightleftarrows  ⇀ rightharpoonup  ↛ nrightarrow  ⇏ nRightarrow  ⊸ multimap  ⇑ Uparrow
  ⇓ Downarrow  ↗ nearrow  ↘ searrow  ⟲ circlearrowleft  ↺ circlearrowleft  ⟳ circlearrowright  ↻ circlearrowright
  ≅ cong  ≃ simeq  ≈ approx  ∼ sim  ≡ equiv  ≠ neq  ≤ leq  ≥ geq  ≪ ll  ≫ gg  ≺ prec  ≻ succ  ⪯ preceq  ⊂ subset
  ⊃ supset  ⊆ subseteq  ⊇ supseteq  ⊑ sqsubseteq  ⊒ sqsupseteq  ∈ in  ∉ notin  ∋ ni  ⊢ vdash  ⊣ dashv  ⊨ models
  ∥ Vert  ‖ Vert  ∣ mid  ∀ forall  ∃ exists  ¬ neg  ⊤ top  ⊥ bot  ∅ emptyset  ∞ infty  ∂ partial  ∇ nabla  ∫ smallint
  √ surd  ℓ ell  ℏ hbar  ℵ aleph  ℘ wp  … ldots  ⋯ cdots  ⟨ langle  ⟩ rangle  ⌈ lceil  ⌉ rceil  ⌊ lfloor  ⌋ rfloor
  ⌜ ulcorner  ⌝ urcorner  ⌞ llcorner  ⌟ lrcorner  \\ backslash  ~ sim`;

/** The capitals that Greek shares with Latin have no command. */
const GREEK_AS_LATIN = ["ΑΒΕΖΗΙΚΜΝΟΡΤΧο", "ABEZHIKMNOPTXo"] as const;

export const SYMBOLS: ReadonlyMap<string, string> = new Map([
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

/**
 * Times `Qed` after `diagram solve` in each layer, at a usual size and at ten times that. The yardstick is the time that
 * Coq takes to read the statement, which itself grows faster than the size where types mention arrows.
 * `npm run bench kernel [LAYER...]` runs only some.
 */
import { findModule } from "../engine/install/toolchain";
import { DISPLAYED_CELLS, GLOBULAR_SQUARES, statement as inSpelling } from "../test/adapters/cells";
import { verityHeader } from "../test/adapters/verity";
import { seeded, signature, spellings } from "../test/strict/diagrams";
import { DECLARED, statement } from "../test/strict/own";
import { accepts, PRELUDE, toolchain, UNIMATH_FLAGS } from "../test/support/coq";
import { median, printTable } from "./support/measure";

interface Layer {
  readonly header: string;
  /** It closes the header's section. */
  readonly footer?: string;
  /** A module that not every UniMath has. */
  readonly needs?: string;
  readonly flags: readonly string[];
  /** What the size counts, and its usual value. */
  readonly unit: string;
  readonly usual: number;
  /** The binders and the statement of a lemma. */
  readonly lemma: (size: number) => string;
}

const ROUNDS = 5;

const range = (count: number): number[] => Array.from({ length: count }, (_, i) => i);
const names = (letter: string, count: number): string[] => range(count).map((i) => `${letter}${i}`);
const leftwards = (operator: string, terms: readonly string[]): string =>
  terms.reduce((a, b) => `(${a} ${operator} ${b})`);
const rightwards = (operator: string, terms: readonly string[]): string =>
  terms.reduceRight((b, a) => `(${a} ${operator} ${b})`);
const nested = (map: string, depth: number, arrow: string): string =>
  `${`(${map} `.repeat(depth)}${arrow}${")".repeat(depth)}`;

const unimath = (modules: readonly string[], more = ""): Pick<Layer, "header" | "flags"> => ({
  header: `${PRELUDE}${modules.map((name) => `Require Import UniMath.${name}.\n`).join("")}Local Open Scope cat.\n${more}\n`,
  flags: UNIMATH_FLAGS,
});

const displayed = unimath(
  ["CategoryTheory.DisplayedCats.Core", "CategoryTheory.DisplayedCats.Functors"],
  "Local Open Scope mor_disp_scope.",
);
const loops = (count: number): string =>
  `(C : category) (D : disp_cat C) (x : C) (xx : D x) ${range(count)
    .map((i) => `(f${i} : x --> x) (ff${i} : xx -->[f${i}] xx)`)
    .join(" ")}`;

const strings = (symmetric: boolean): Layer => ({
  header: DECLARED,
  flags: [],
  unit: "boxes",
  usual: 4,
  lemma(size) {
    const known = signature(symmetric);
    const [left, right] = spellings(seeded(1), known, size, 8, 8);
    return statement(known.objects, known.boxes, left, right);
  },
});

const inSection = (header: string): Pick<Layer, "header" | "footer" | "flags"> => ({
  header: `${header}\n`,
  footer: "End Random.\n",
  flags: UNIMATH_FLAGS,
});

const LAYERS: Readonly<Record<string, Layer>> = {
  paths: {
    ...unimath([]),
    unit: "arrows",
    usual: 12,
    lemma: (n) =>
      `(C : category) (x : C) (${names("f", n).join(" ")} : x --> x) :
       ${leftwards("·", names("f", n))} = ${rightwards("·", names("f", n))}`,
  },
  functors: {
    ...unimath([]),
    unit: "nested functors",
    usual: 2,
    lemma: (n) =>
      `(C : category) (F : C ⟶ C) (x : C) (f g : x --> x) :
       ${nested("# F", n, "(f · g)")} = ${nested("# F", n, "f")} · ${nested("# F", n, "g")}`,
  },
  monoidal: strings(false),
  symmetric: strings(true),
  bicategory: {
    ...unimath(["Bicategories.Core.Bicat"], "Import Bicat.Notations."),
    unit: "2-cells",
    usual: 4,
    lemma: (n) =>
      `(B : bicat) (x : B) (f g : x --> x) (${names("a", n).join(" ")} : f ==> f) (b : g ==> g) :
       (${leftwards("•", names("a", n))} ▹ g) • (f ◃ b) =
       ${rightwards("•", ["(f ◃ b)", ...names("a", n).map((a) => `(${a} ▹ g)`)])}`,
  },
  displayed: {
    ...displayed,
    unit: "arrows",
    usual: 5,
    lemma: (n) =>
      `${loops(n)} p : ${leftwards(";;", names("ff", n))} = transportf _ p ${rightwards(";;", names("ff", n))}`,
  },
  "displayed-functors": {
    ...displayed,
    unit: "nested functors",
    usual: 1,
    lemma(n) {
      const image = (arrow: string): string => nested("disp_functor_on_morphisms FF", n, arrow);
      return `${loops(2)} (F : C ⟶ C) (FF : disp_functor F D D) p :
        ${image("(ff0 ;; ff1)")} = transportf _ p (${image("ff0")} ;; ${image("ff1")})`;
    },
  },
  "displayed-cells": {
    ...inSection(DISPLAYED_CELLS.header),
    unit: "2-cells",
    usual: 2,
    lemma(n) {
      const cells = range(n).map((i) => `(s${i} : f ==> f) (ss${i} : ff ==>[s${i}] ff)`);
      const whiskered = names("ss", n).map((cell) => `(${cell} ▹▹ ff)`);
      return `(f : a --> a) (ff : aa -->[f] aa) ${cells.join(" ")} p :
        transportf (λ z, _ ==>[z] _) p (${leftwards("••", names("ss", n))} ▹▹ ff) = ${rightwards("••", whiskered)}`;
    },
  },
  squares: {
    ...inSection(GLOBULAR_SQUARES.header),
    unit: "globular squares",
    usual: 2,
    lemma(size) {
      const known = signature(false);
      const [left, right] = spellings(seeded(1), known, size, 3, 3);
      return `: ${inSpelling(GLOBULAR_SQUARES, known.objects, known.boxes, left, right)}`;
    },
    needs: "UniMath.Bicategories.DoubleCategories.Core.DoubleCats",
  },
  verity: {
    ...inSection(verityHeader()),
    unit: "rows of two squares",
    usual: 2,
    lemma(n) {
      const [left, right, rows] = [names("s", n), names("t", n), range(n).map((i) => `(s${i} ⋆h t${i})`)];
      return `(v : a -|-> a) (h : a --> a) (${[...left, ...right].join(" ")} : square_double_bicat h h v v) :
        ${leftwards("⋆v", left)} ⋆h ${leftwards("⋆v", right)} = ${leftwards("⋆v", rows)}`;
    },
    needs: "UniMath.Bicategories.DoubleCategories.DoubleBicat.DerivedLaws",
  },
  additive: {
    ...unimath(
      ["CategoriesWithBinOps", "PrecategoriesWithAbgrops", "PreAdditive"].map((name) => `CategoryTheory.${name}`),
      'Local Notation "f ++ g" := (to_binop _ _ f g) (at level 60, right associativity).',
    ),
    unit: "summands",
    usual: 4,
    lemma: (n) =>
      `(A : PreAdditive) (x : A) (g ${names("f", n).join(" ")} : x --> x) :
       ${leftwards("++", names("f", n))} · g = ${leftwards(
         "++",
         names("f", n)
           .map((f) => `${f} · g`)
           .reverse(),
       )}`,
  },
};

/** Coq's processor time in milliseconds. The usual size is quick, so it is a median, after a round that warms Coq up. */
async function measure({
  header,
  footer = "",
  flags,
  usual,
  lemma,
}: Layer): Promise<{ small: number; read: number; large: number }> {
  const sizes = [...range(ROUNDS + 1).map(() => usual), 10 * usual];
  const proofs = sizes.map((size, i) => `Time Lemma round${i} ${lemma(size)}. diagram solve. Time Qed.\n`);
  const { stdout } = await accepts(header + proofs.join("") + footer, { flags });
  const times = [...stdout.matchAll(/\(([\d.]+)u,([\d.]+)s\)/g)].map(
    ([, user, system]) => 1000 * (Number(user) + Number(system)),
  );
  const [read = NaN, large = NaN] = times.slice(-2);
  return { small: median(times.slice(2, -2).filter((_, i) => i % 2 === 1)), read, large };
}

async function main(chosen: readonly string[]): Promise<void> {
  const rows = [];
  for (const name of chosen.length > 0 ? chosen : Object.keys(LAYERS)) {
    const layer = LAYERS[name];
    if (!layer) throw new Error(`There is no layer "${name}". The layers are ${Object.keys(LAYERS).join(", ")}.`);
    if (layer.needs !== undefined && !findModule(await toolchain(), layer.needs)) {
      console.error(`The layer ${name} is left out, since this UniMath has no ${layer.needs}.`);
      continue;
    }
    const { small, read, large } = await measure(layer);
    rows.push([name, `${layer.usual} ${layer.unit}`, small, large, large / small, large / read]);
  }
  printTable(["layer", "usual size", "Qed (ms)", "at ten times it (ms)", "ratio", "large Qed / its statement"], rows);
}

void main(process.argv.slice(2));

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, it } from "node:test";
import { packageRoot } from "../../engine/install/package";
import { findModule } from "../../engine/install/toolchain";
import { noAxioms } from "../commands/cases";
import { goals, requires } from "../solver/goals";
import { accepts, toolchain } from "../support/coq";
import { exec } from "./adjunction";

const MONOIDAL = `${requires("Monoidal.WhiskeredBifunctors", "Monoidal.Categories", "Monoidal.Functors", "Monoidal.Structure.Symmetric", "Actegories.Actegories")}
Import BifunctorNotations MonoidalNotations ActegoryNotations. Local Open Scope moncat.
Section Tensors.
Context (V : sym_monoidal_cat) (a b x y z : V) (f : a --> b) (g : x --> y).`;

describe("UniMath's monoidal categories", async () => {
  if (!findModule(await toolchain(), "UniMath.CategoryTheory.Monoidal.Categories")) {
    return describe("are tried by test:versions", { skip: "this UniMath is older than Monoidal.Categories" }, () => {});
  }
  it("proves that the tensor of two monoids is a monoid", async () => {
    const example = readFileSync(join(packageRoot, "examples", "monoidal", "MonoidTensor.v"), "utf8");
    noAxioms((await accepts(`${example}Print Assumptions tensor_of_monoids.\n`)).stdout);
  });
  goals("with the tensor", MONOIDAL, ({ proves, leaves, runs }) => {
    proves("the two spellings mix", "f #⊗ g = a ⊗^{V}_{l} g · f #⊗ identity y");
    proves("the unitors agree on the unit", "mon_lunitor (I_{V}) = mon_runitor (I_{V})");
    proves("the unit crosses a wire unseen", "sym_mon_braiding V a (I_{V}) · mon_lunitor a = mon_runitor a");
    proves(
      "a crossing slides over two boxes at once",
      "(f #⊗ g) #⊗ identity z · sym_mon_braiding V _ _ = sym_mon_braiding V _ _ · identity z #⊗ (f #⊗ g)",
    );
    runs(
      "a scalar passes a wire",
      "∏ s : I_{V} --> I_{V}, mon_linvunitor a · s #⊗ f · mon_lunitor b = mon_rinvunitor a · f #⊗ s · mon_runitor b",
      "diagram solve only",
    );
    runs(
      "a state and an effect pass a wire together",
      "∏ (u : I_{V} --> x) (e : x --> I_{V}), mon_linvunitor a · (u · e) #⊗ f · mon_lunitor b = mon_rinvunitor a · f #⊗ (u · e) · mon_runitor b",
      "diagram solve only",
    );
    runs(
      "a rule about a scalar applies on either side of a wire",
      "∏ (s t : I_{V} --> I_{V}), s · t = identity _ → mon_linvunitor a · s #⊗ f · mon_lunitor b · mon_rinvunitor b · identity b #⊗ t · mon_runitor b = f",
      "diagram solve only",
    );
    runs(
      "the naturality of a lax functor's tensor applies with a bare wire",
      "∏ (F : lax_monoidal_functor V V) (k : b ⊗ x --> z) (l : a ⊗ x --> z), f #⊗ identity x · k = l → #F f #⊗ identity (F x) · mon_functor_tensor F b x · #F k = mon_functor_tensor F a x · #F l",
      "diagram solve only",
    );
    leaves(
      "a failure writes the symmetry as a swap",
      "∏ m : a ⊗ a --> b, sym_mon_braiding V a a · m = m",
      /Left side: swap\(a, a\) ; m /,
    );
    proves(
      "a hypothesis applies across crossings",
      "∏ (m n : a ⊗ x --> z) (k : b --> y), m = n → sym_mon_braiding V b _ · m #⊗ k = k #⊗ n · sym_mon_braiding V _ _",
    );
    proves(
      "an object variable matches a word",
      "∏ (e : ∏ v : V, v --> I_{V}), (∏ v w (k : v --> w), k · e w = e v) → (f #⊗ g) #⊗ identity z · e _ = e _",
    );
    proves(
      "an action is coherent",
      "∏ (C : category) (A : actegory V C) (c : C), aα^{A}_{I_{V}, a, c} · au^{A}_{_} · f ⊗^{A}_{r} c = (identity _ #⊗ f · mon_lunitor b) ⊗^{A}_{r} c",
    );
    proves(
      "a lax monoidal functor is natural in both factors",
      "∏ (F : V ⟶ V) (L : fmonoidal_lax V V F), #F f #⊗ #F g · fmonoidal_preservestensordata L b y = fmonoidal_preservestensordata L a x · #F (f #⊗ g)",
    );
    proves(
      "a braiding that is no symmetry is natural",
      "∏ (B : braiding V), f #⊗ g · monoidal_braiding_data B b y = monoidal_braiding_data B a x · g #⊗ f",
    );
    runs(
      "another bifunctor interchanges, with no lemma named",
      "∏ (C : category) (T : bifunctor V V C) (h : y --> z), f ⊗^{T}_{r} x · b ⊗^{T}_{l} (g · h) = a ⊗^{T}_{l} g · f ⊗^{T} h",
      "diagram solve only",
    );
    runs(
      "a script replaces a box across crossings",
      "∏ (m n : a ⊗ x --> z) (k : b --> y) (H : m = n), sym_mon_braiding V b _ · m #⊗ k = k #⊗ n · sym_mon_braiding V _ _",
      exec("replace [m] with [n] by H"),
    );
    runs(
      "a script writes a crossing as its term",
      "∏ (m : a ⊗ a --> a) (H : sym_mon_braiding V a a · m = m), (sym_mon_braiding V a a #⊗ g) · (m #⊗ identity y) = m #⊗ g",
      exec('replace ["sym_mon_braiding V a a"; m] with [m] by H'),
    );
    runs(
      "a script crosses two wires, and a bundle wire by wire",
      "∏ (m n : z ⊗ (a ⊗ b) --> z) (H : sym_mon_braiding V (a ⊗ b) z · m = sym_mon_braiding V (a ⊗ b) z · n), (sym_mon_braiding V _ _ · m) #⊗ g = (sym_mon_braiding V _ _ · n) #⊗ g",
      exec('replace [a ⊗ b × z; a % z ⊗ b; m] with ["a ⊗ b" × z; n] by H'),
    );
    runs(
      "a script names a wire by a term",
      "∏ (F : V ⟶ V) (s t : F a --> b) (H : s = t), identity (F x) #⊗ s = identity (F x) #⊗ t",
      exec('replace ["F x" ⊗ s] with ["F x" ⊗ t] by H'),
    );
    leaves("a crossing is no identity", "sym_mon_braiding V a a = identity _");
    leaves(
      "a braiding need not be its own inverse",
      "∏ (B : braiding V), monoidal_braiding_data B a b · monoidal_braiding_data B b a = identity _",
    );
    runs(
      "norm leaves the part that differs, in the user's notation",
      "∏ (m n : a ⊗ y --> z) (H : ∏ P : a ⊗ y --> z → UU, P m → P n), (identity a #⊗ g · m) #⊗ f = (identity a #⊗ g) #⊗ f · n #⊗ identity b",
      "diagram norm; lazymatch goal with |- m = n => exact (H (λ k, m = k) (idpath m)) end",
    );
  });
});

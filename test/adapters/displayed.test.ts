import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, it } from "node:test";
import { packageRoot } from "../../engine/install/package";
import { run } from "../../engine/install/programs";
import { findModule } from "../../engine/install/toolchain";
import { respellModules } from "../../scripts/lib/unimath";
import { accepts, coqEnvironment, SHOW_FAILURES, temporaryDirectory, toolchain } from "../support/coq";
import { inSection } from "./displayed";
import { CORE, declaration, FIELDS, RECORD } from "./own";

const solves = (...goals: string[]) =>
  accepts(inSection(...goals.map((goal) => `Goal ${goal}.\nProof. intros. diagram solve. Qed.`)));

const FUNCTORS = "(F G : disp_functor (functor_identity C) D E)";

it("knows the laws of displayed categories, functors and transformations, under any transports", () =>
  solves(
    "∏ e, transportf _ e (ff ;; (id_disp bb ;; gg)) = ff ;; gg",
    "∏ h (hh : aa -->[h] cc) p q, ff ;; gg = transportb _ p hh → transportf _ q (id_disp _ ;; ff ;; gg) = hh",
    `∏ ${FUNCTORS} e, up F (transportf _ (id_right _) (ff ;; gg ;; id_disp _)) = transportb _ e (up F ff ;; up F gg)`,
    `∏ ${FUNCTORS} (α : disp_nat_trans (nat_trans_id _) F G) e,
       up F (ff ;; gg) ;; α _ cc = transportb _ e (α _ aa ;; up G ff ;; up G gg)`,
  ));

it("knows isomorphisms, and cartesian and opcartesian arrows", () =>
  solves(
    `∏ (i : z_iso a b) (ii : z_iso_disp i aa bb) e, transportf _ e (inv_mor_disp_from_z_iso ii ;; (ii ;; gg)) = gg`,
    "∏ (i : z_iso a b) (ii : z_iso_disp i aa bb) (gg' : bb -->[g] cc), ii ;; gg = ii ;; gg' → gg = gg'",
    "∏ (H : is_cartesian gg), cartesian_factorisation H f (ff ;; gg) = ff",
    "∏ (H : is_opcartesian ff), opcartesian_factorisation H g (ff ;; gg) = gg",
    "∏ (H : is_cartesian gg) (ff' : aa -->[f] bb), ff ;; gg = ff' ;; gg → ff = ff'",
    `∏ (op : aa -->[f · g] cc → aa -->[f] bb) e, op (ff ;; gg) = op (transportf _ e (ff ;; id_disp _ ;; gg))`,
  ));

it("reads fibres, their functors, reindexing and the total category upstairs", () =>
  solves(
    `∏ (x y : D[{a}]) (u : x --> y) (vv : (y : D a) -->[f] bb) e, ((identity x · u : (x : D a) -->[_] y) ;; vv) = transportf _ e ((u : (x : D a) -->[_] y) ;; vv)`,
    `∏ ${FUNCTORS} (x y : D[{a}]) (u : x --> y), functor_on_morphisms (fiber_functor F a) u = up F u`,
    `∏ (B : category) (R : functor B C) (x y : B) (k : x --> y) (xx : reindex_disp_cat R D x) yy (kk : xx -->[k] yy) e,
       transportf _ e (id_disp xx ;; kk ;; id_disp yy) = kk`,
    `∏ (x y : total_category D) (u v : x --> y) p, pr2 u = transportb _ p (pr2 v) → identity x · u = v`,
    `∏ (F G : C ⟶ total_category D) (α : F ⟹ G) e,
       pr2 (functor_on_morphisms F (f · g)) ;; pr2 (α c) =
       transportb _ e (pr2 (α a) ;; pr2 (functor_on_morphisms G f) ;; pr2 (functor_on_morphisms G g))`,
    `∏ (F : C ⟶ total_category D) e,
       transportf _ e (pr2 (functor_on_morphisms F (f · g))) = pr2 (functor_on_morphisms F f) ;; pr2 (functor_on_morphisms F g)`,
  ));

it("knows the arrows that equalities of objects give", () =>
  solves(
    "∏ (p : a = b) (q : b = c), (idtoiso (p @ q) : a --> c) = idtoiso p · idtoiso q",
    "∏ (p : a = b), idtoiso p · idtoiso (! p) = identity a",
    "idtoiso (idpath a) · f = f",
    "∏ (F : C ⟶ C) (p : a = b), (idtoiso (maponpaths F p) : _ --> _) = functor_on_morphisms F (idtoiso p)",
    "∏ (p : b = c), transportf (λ x, a --> x) p f = f · idtomor _ _ p",
  ));

it("leaves what is missing as an equation in a fibre, and replays scripts", () =>
  accepts(
    inSection(
      `Goal ∏ (ff' : aa -->[f] bb) e, transportf _ e (id_disp _ ;; ff ;; gg) = ff' ;; gg.
       Proof. intros. diagram norm. match goal with |- ff = ff' => idtac end. Abort.`,
      `Goal ∏ (ff' : aa -->[f] bb) e (H : ff = ff'), transportf _ e (id_disp _ ;; ff ;; gg) = ff' ;; gg.
       Proof. intros. diagram exec "rewrite ff to ff' by H\nsucceed". Qed.`,
    ),
  ));

describe("the displayed structures of a later UniMath", async () => {
  if (!findModule(await toolchain(), "UniMath.CategoryTheory.Monoidal.Displayed.Symmetric")) {
    return describe("are tried by test:versions", { skip: "this UniMath is older than Monoidal.Displayed" }, () => {});
  }
  it("decides the structure of a displayed monoidal category, and knows its braidings", () =>
    accepts(readFileSync(join(__dirname, "DisplayedMonoidal.v"), "utf8")));
});

const OWN = `${CORE}${RECORD}${declaration(FIELDS)}
Definition uip (A : Type) := forall (x : A) (p : x = x), p = eq_refl.
Record SetCat := { cat :> Cat; homs_are_sets a b : uip (arr cat a b) }.
Lemma fibre A (P : A -> Type) i (x y : P i) : uip A -> existT P i x = existT P i y -> x = y.
Proof. intros K E. generalize (projT2_eq E). rewrite (K i (projT1_eq E)). trivial. Qed.
Lemma pairs A (P : A -> Type) i j (p : i = j) x y : eq_rect i P x j p = y -> existT P i x = existT P j y.
Proof. destruct p, 1. reflexivity. Qed.
Record Disp (C : SetCat) := {
  above : C -> Type;
  over {a b} (f : arr C a b) : above a -> above b -> Type;
  did {a} (x : above a) : over (id C a) x x;
  after {a b c f g} {x : above a} {y : above b} {z : above c} : over g y z -> over f x y -> over (comp C a b c f g) x z;
  dassoc a b c d f g h (x : above a) (y : above b) (z : above c) (w : above d) (u : over f x y) (v : over g y z) (t : over h z w) :
    eq_rect _ (fun k => over k x w) (after (after t v) u) _ (assoc C a b c d f g h) = after t (after v u);
  dleft a b f (x : above a) (y : above b) (u : over f x y) : eq_rect _ (fun k => over k x y) (after u (did x)) _ (id_left C a b f) = u;
  dright a b f (x : above a) (y : above b) (u : over f x y) : eq_rect _ (fun k => over k x y) (after (did y) u) _ (id_right C a b f) = u }.
`;

const declared = (changes = {}) =>
  `Diagram Displayed Category ${Object.entries({
    ...{
      hom: "over",
      identity: "did",
      compose: "after",
      associativity: "dassoc",
      left_identity: "dleft",
      right_identity: "dright",
    },
    ...{
      transport: "eq_rect",
      pairs: "sigT",
      first: "projT1",
      second: "projT2",
      pair_path: "pairs",
      fibre_path: "fibre",
    },
    ...{ is_set: "uip", homsets: "homs_are_sets", ...changes },
  })
    .map(([field, name]) => `(${field} := ${name})`)
    .join(" ")}.\n`;

it("takes a displayed structure of the user's own, and names a field that is wrong", async () => {
  const { output } = await accepts(
    `${OWN}Fail ${declared({ compose: "did" })}Fail ${declared({ pair_path: "fibre" })}Fail ${declared({ right_identity: "dleft" })}${declared()}
     Goal forall C (D : Disp C) a b f (x : above C D a) (y : above C D b) (u : over C D f x y) e,
       eq_rect _ (fun k => over C D k x y) (after C D (after C D (did C D y) u) (did C D x)) _ e = u.
     Proof. intros. diagram solve. Qed.`,
    { flags: SHOW_FAILURES.flags.slice(-1) },
  );
  assert.deepEqual(output.match(/The field \w+/g), [
    "The field compose",
    "The field pair_path",
    "The field right_identity",
  ]);
});

it("writes a plain proof that is short and needs nothing of ours", async () => {
  const text = inSection(
    "Goal ∏ e, transportf _ e (ff ;; (id_disp bb ;; gg)) = ff ;; gg.\nProof. intros. diagram solve. Qed.",
  );
  const directory = temporaryDirectory({
    "Test.v": text,
    _CoqProject: "-arg -noinit -arg -indices-matter -arg -type-in-type",
  });
  respellModules(join(directory, "Test.v"), await toolchain());
  const cli = join(packageRoot, "dist", "cli.js");
  const { stdout } = await run(process.execPath, [cli, "extract", "Test.v"], {
    cwd: directory,
    env: await coqEnvironment(),
  });
  assert.match(stdout, /id_left_disp/);
  assert.doesNotMatch(stdout, /diagram solve|@pathscomp0/);
  await accepts(stdout.replace(/^From CommutativeDiagrams.*$/m, ""));
});

// A proof whose type doubled with each arrow or functor would exhaust the memory at `Qed`.
it("proves long composites and deep images", () => {
  const arrows = Array.from({ length: 40 }, (_, i) => `uu${i}`);
  const loops = arrows.map((arrow, i) => `(u${i} : a --> a) (${arrow} : aa -->[u${i}] aa)`).join(" ");
  const image = (arrow: string) => `${"(up FF ".repeat(8)}${arrow}${")".repeat(8)}`;
  return solves(
    `∏ ${loops} e, ${arrows.join(" ;; ")} = transportf _ e ${arrows.reduceRight((rest, arrow) => `(${arrow} ;; ${rest})`)}`,
    `∏ (F : C ⟶ C) (FF : disp_functor F D D) e, ${image("(ff ;; gg)")} = transportf _ e (${image("ff")} ;; ${image("gg")})`,
  );
});

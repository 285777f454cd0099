(** Single steps in UniMath's categories, sums, displayed categories and bicategories. *)
Require Import UniMath.Foundations.All UniMath.CategoryTheory.Core.Prelude UniMath.CategoryTheory.opp_precat.
Require Import UniMath.CategoryTheory.CategoriesWithBinOps UniMath.CategoryTheory.PrecategoriesWithAbgrops.
Require Import UniMath.CategoryTheory.PreAdditive.
Require Import UniMath.CategoryTheory.DisplayedCats.Core UniMath.Bicategories.Core.Bicat.
From CommutativeDiagrams Require Import Loader.
Local Open Scope cat.

Section Paths.
  Context {C D : category} (F G : C ⟶ D) (α : F ⟹ G) {a b c d e : C}.
  Context (f : a --> b) (g : b --> c) (h : c --> d) (k : d --> e) (u : b --> d) (H : g · h = u).

  Goal ∏ v, f · u · k = v → f · g · (identity c · (h · k)) = v.
  Proof. intros v K. diagram rewrite H. exact K. Qed.

  Goal f · (u · k) = f · g · (h · k).
  Proof. diagram rewrite <- H. Qed.

  (* A functor stays around what it is written around, unless the match cuts it. *)
  Goal ∏ v, # F (f · u) · # F k = v → # F (f · g · h) · # F k = v.
  Proof. intros v K. diagram rewrite H. exact K. Qed.

  Goal ∏ v, # F f · # F u · # F k = v → # F (f · g) · # F (h · k) = v.
  Proof. intros v K. diagram rewrite H. exact K. Qed.

  Goal ∏ (K : C^op ⟶ D) v, # K (f · u) = v → # K (f · g · h) = v.
  Proof. intros K v L. diagram rewrite H. exact L. Qed.

  (* A variable takes one factor as it is written. *)
  Goal ∏ v, # F f · α b · # G (g · h) = v → # F f · (# F (g · h) · α d) = v.
  Proof. intros v K. diagram rewrite (nat_trans_ax α). exact K. Qed.

  Goal α a · (# G f · # G g) = # F f · # F g · α c.
  Proof. diagram rewrite <- nat_trans_ax, <- nat_trans_ax. Qed.

  Goal ∏ (op : (a --> d) → (a --> d) → (d --> d)) v,
    op (f · g · h) (f · u) · k = v → op (f · g · h) (f · g · h) · k = v.
  Proof. intros op v K. Fail diagram rewrite H at 3. diagram rewrite H at 2. exact K. Qed.

  Goal ∏ (i : z_iso b c) v, f · (i · inv_from_z_iso i) · u = v → f · identity b · u = v.
  Proof. intros i v K. diagram rewrite <- (z_iso_inv_after_z_iso i). rewrite assoc in K. exact K. Qed.

  Goal ∏ (i : z_iso b c), f · i · (inv_from_z_iso i · u) = f · u.
  Proof. intros. diagram rewrite z_iso_inv_after_z_iso. Qed.

  Goal ∏ v (top := f · g), top · h = v → f · (g · (h · k)) = v · k.
  Proof. intros v top K. diagram rewrite K. Qed.

  (* Statements that are no equations. *)
  Goal is_z_isomorphism (f · u) → is_z_isomorphism (f · g) → is_z_isomorphism (f · g) × is_z_isomorphism (f · g · h).
  Proof. intros K L. diagram rewrite H. exact (L ,, K). Qed.

  Goal (∏ z (x : z --> b) y, x · u = y) → ∏ z (x : z --> b) y, x · g · h = y.
  Proof. intro K. diagram rewrite H. exact K. Qed.

  Goal (∏ z (x : z --> b) y, x · g · h = y) → ∏ z (x : z --> b) y, x · u = y.
  Proof. intro K. diagram rewrite H in K. exact K. Qed.

  Goal ∏ (P : (a --> d) → UU), P (f · g · h) → P (f · g · h) → P (f · u).
  Proof. intros P K. diagram rewrite H. intros _. diagram rewrite H in K. exact K. Qed.

  Goal ∏ v, is_inverse_in_precat (f · u) v → is_inverse_in_precat (f · g · h) v.
  Proof. intros v K. diagram rewrite H. exact K. Qed.

  Goal ∏ (P : ∏ x : a --> d, is_z_isomorphism x → UU) i, P (f · g · h) i.
  Proof. intros. Fail diagram rewrite H. Abort.

  (* Premises of any kind follow the goal. *)
  Goal ∏ (K : ∏ x (m : b --> x) (n : x --> d), is_z_isomorphism m → m · n = u → 0 = 1 → f · m · n = f · u) v,
    f · u · k = v → is_z_isomorphism g → 0 = 1 → f · (g · (h · k)) = v.
  Proof. intros K v L i n. diagram rewrite K. - exact L. - exact i. - exact H. - exact n. Qed.

  Goal ∏ (K : unit → g · h = u × f · u = f · g · h), f · (g · h) · k = f · u · k.
  Proof. intros. diagram rewrite (λ x, pr1 (K x)). exact tt. Qed.

  Definition three : a --> d.
  Proof. diagram compose "f; g; h". Defined.

  Goal three = f · g · h.
  Proof. apply idpath. Qed.

  Goal ∏ (g' : b --> c), f · g' · h = f · u.
  Proof. intros. Fail diagram rewrite H. Fail diagram rewrite (idpath a). Abort.

  Goal ∏ (K : ∏ x, g = g · x · x), f · g = f · g.
  Proof. intros. Fail diagram rewrite K. Abort.

  Goal a --> d.
  Proof. Fail diagram compose "f; g". Fail diagram compose "f; h". Fail diagram compose "f;; g". Abort.
End Paths.

Section Sums.
  Local Notation "f + g" := (to_binop _ _ f g) : cat.
  Context {A : PreAdditive} {a b c : A} (f g h k : a --> b) (p q : b --> c) (u v : a --> c).

  Goal f · p = u → u + g · q = v → f · p + g · q = v.
  Proof. intros H K. diagram rewrite H. exact K. Qed.

  Goal f · p = u → (g + f) · p = u + g · p.
  Proof. intros H. diagram rewrite H. Qed.

  Goal f + g = h → k · p + h · p = v → (g + k + f) · p = v.
  Proof. intros H K. diagram rewrite H. exact K. Qed.
End Sums.

Section Displayed.
  Local Open Scope mor_disp_scope.
  Context {C : category} {D : disp_cat C} {a b c d : C} {aa : D a} {bb : D b} {cc : D c} {dd : D d}.
  Context {f : a --> b} {g : b --> c} {h : c --> d} {u : b --> d} (e : u = g · h).
  Context (ff : aa -->[f] bb) (gg : bb -->[g] cc) (hh : cc -->[h] dd) (uu : bb -->[u] dd).
  Context (H : gg ;; hh = transportf _ e uu).

  Goal ∏ p, ff ;; gg ;; hh = transportf _ p (ff ;; uu).
  Proof. intro p. diagram rewrite H. Qed.

  Goal ∏ vv, (∏ p, transportf _ p (ff ;; transportf _ e uu) = vv) → ff ;; gg ;; hh = vv.
  Proof. intros vv K. diagram rewrite H. exact (K Hbase). Qed.

  Goal ∏ vv, ff ;; gg ;; hh = vv → ∑ p, transportf _ p (ff ;; transportf _ e uu) = vv.
  Proof. intros vv K. diagram rewrite H in K. exact (Hbase ,, K). Qed.

  Goal ∏ gg' (P : aa -->[f · g · h] dd → UU), gg = gg' → P (ff ;; gg' ;; hh) → P (ff ;; gg ;; hh).
  Proof. intros gg' P K L. diagram rewrite K. exact L. Qed.

  Definition above : aa -->[f · (g · h)] dd.
  Proof. diagram compose "ff; gg; hh". Defined.
End Displayed.

Section Bicategories.
  Import Bicat.Notations.
  Context {B : prebicat} {a b : B} (l : a --> b) (r : b --> a) (η : id₁ a ==> l · r) (ε : r · l ==> id₁ b).

  Definition zig : l ==> l.
  Proof. diagram compose "η ⊗ l; l ⊗ ε". Defined.

  Goal zig = linvunitor l • (η ▹ l) • rassociator l r l • (l ◃ ε) • runitor l.
  Proof. apply idpath. Qed.

  Definition brackets : l · r · l ==> id₁ a · l · (r · l).
  Proof. diagram compose. Defined.

  Context (H : (η ▹ l) • rassociator l r l • (l ◃ ε) • runitor l = lunitor l).

  Goal ∏ (x : l ==> l) (y : r ==> r) v, (x ▹ r) • (l ◃ y) = v →
    (x ▹ r) • linvunitor (l · r) • (η ▹ l · r) • (l · r ◃ (l ◃ y)) • lassociator _ _ _
      • ((rassociator l r l • (l ◃ ε) • runitor l) ▹ r) = v.
  Proof. intros x y v K. diagram rewrite H. exact K. Qed.

  Goal ∏ (n : ∏ f : a --> b, f ==> f) (K : ∏ f, n f • n f = n f) (y : r ==> r),
    (n l ▹ r) • (l ◃ y) • (n l ▹ r) = (l ◃ y) • (n l ▹ r).
  Proof. intros. diagram rewrite K. Qed.
End Bicategories.

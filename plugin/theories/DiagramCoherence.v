(** The coherence theorem for bicategories, in the form in which the plugin's proofs use it.

    A 1-cell is a [tree] of atoms, which [flatten]s to a [word]. A 2-cell is a [cell] over boxes, whose
    [normal] form is a [chain] of layers, each of them one box between wires. Structural cells leave no
    layer, so Coq's conversion identifies cells that differ only by them. Every function takes the rest
    of the word as an accumulator, which makes words associative by computation, with no transport
    (Beylin and Dybjer, "Extracting a proof of coherence for monoidal categories").

    A monoidal category, an actegory and a plain category are each made a bicategory here. Nothing is
    assumed of the equality but that it is a congruence, and no library is loaded, not even Coq's prelude.

    The plugin fills the records below field by field, from the constants that a declaration gives
    under the fields' names. A law of type [either] may be stated in either of two ways.

    Every polymorphic constant has the same four universes, and no constraint. The plugin puts the user's own
    for them, so a proof adds no universe and no constraint to a lemma. *)

Require Import Init.Ltac.
Local Set Primitive Projections.
Local Notation "A -> B" := (forall _ : A, B) (at level 99, right associativity, B at level 200).

Inductive side : Set := Acting | Acted.
Inductive nothing : Set := .
Inductive point : Set := Point.

Local Set Universe Polymorphism.
Section Universes.

(** Those of a bicategory's objects, and of a category's objects, arrows and equations. *)
Universes b o h e.

(** The plugin reads them from the type of this. *)
Definition universes (_ : Type@{b}) (_ : Type@{o}) (_ : Type@{h}) (_ : Type@{e}) := Point.

(** Coq sees that a statement is small enough for this only if the types of its variables are written out. *)
Inductive either (A B : Type@{max(o, h, e)}) : Type@{max(o, h, e)} := First (a : A) | Second (b : B).

(** * Categories *)

Record category := {
  ob : Type@{o};
  hom : ob -> ob -> Type@{h};
  equal : forall a b, hom a b -> hom a b -> Type@{e};
  identity : forall a, hom a a;
  compose : forall a b c, hom a b -> hom b c -> hom a c;
  reflexivity : forall a b f, equal a b f f;
  symmetry : forall a b f g, equal a b f g -> equal a b g f;
  transitivity : forall a b f g h, equal a b f g -> equal a b g h -> equal a b f h;
  precomposition : forall a b c f g g', equal b c g g' -> equal a c (compose a b c f g) (compose a b c f g');
  postcomposition : forall a b c f f' g, equal a b f f' -> equal a c (compose a b c f g) (compose a b c f' g);
  associativity : forall a b c d f g h,
    equal a d (compose a b d f (compose b c d g h)) (compose a c d (compose a b c f g) h);
  left_identity : forall a b f, equal a b (compose a a b (identity a) f) f;
  right_identity : forall a b f, equal a b (compose a b b f (identity b)) f }.

Local Notation "f == g" := (equal _ _ _ f g) (at level 70).
Local Notation "f · g" := (compose _ _ _ _ f g) (at level 60, right associativity).
Local Notation id := (identity _ _).
Local Notation refl := (reflexivity _ _ _ _).
Local Notation "! p" := (symmetry _ _ _ _ _ p) (at level 35).
Local Notation "p @ q" := (transitivity _ _ _ _ _ _ p q) (at level 65, right associativity).
Local Notation before f p := (precomposition _ _ _ _ f _ _ p).
Local Notation after g p := (postcomposition _ _ _ _ _ _ g p).
Local Notation assoc := (associativity _ _ _ _ _ _ _ _).

(** * The parts of a bicategory *)

Record bifunctor (A B C : category) := {
  tensor : ob A -> ob B -> ob C;
  left_whisker : forall x y y', hom B y y' -> hom C (tensor x y) (tensor x y');
  right_whisker : forall x x' y, hom A x x' -> hom C (tensor x y) (tensor x' y);
  left_whisker_identity : forall x y, left_whisker x y y id == id;
  right_whisker_identity : forall x y, right_whisker x x y id == id;
  left_whisker_composition : forall x y y' y'' f g,
    left_whisker x y y'' (f · g) == left_whisker x y y' f · left_whisker x y' y'' g;
  right_whisker_composition : forall x x' x'' y f g,
    right_whisker x x'' y (f · g) == right_whisker x x' y f · right_whisker x' x'' y g;
  interchange : forall x x' y y' f g,
    right_whisker x x' y f · left_whisker x' y y' g == left_whisker x y y' g · right_whisker x x' y' f;
  left_whisker_congruence : either
    (forall (x : ob A) (y y' : ob B) (f g : hom B y y'), f == g -> left_whisker x y y' f == left_whisker x y y' g)
    (forall (a b : ob B) (c d : ob C) (h : hom B a b -> hom C c d) (f g : hom B a b), f == g -> h f == h g);
  right_whisker_congruence : either
    (forall (x x' : ob A) (y : ob B) (f g : hom A x x'), f == g -> right_whisker x x' y f == right_whisker x x' y g)
    (forall (a b : ob A) (c d : ob C) (h : hom A a b -> hom C c d) (f g : hom A a b), f == g -> h f == h g) }.

Local Notation ten T := (tensor _ _ _ T).
Local Notation lw T x f := (left_whisker _ _ _ T x _ _ f).
Local Notation rw T f y := (right_whisker _ _ _ T _ _ y f).

Section Parts.
  Context (A B C AB BC ABC : category).
  Context (P : bifunctor A B AB) (Q : bifunctor AB C ABC) (R : bifunctor B C BC) (S : bifunctor A BC ABC).

  Record associators := {
    associator : forall x y z, hom ABC (ten Q (ten P x y) z) (ten S x (ten R y z));
    associator_inverse : forall x y z, hom ABC (ten S x (ten R y z)) (ten Q (ten P x y) z);
    associator_section : forall x y z, associator x y z · associator_inverse x y z == id;
    associator_retraction : forall x y z, associator_inverse x y z · associator x y z == id;
    associator_naturality_first : either
      (forall (x x' : ob A) (y : ob B) (z : ob C) (f : hom A x x'),
        rw Q (rw P f y) z · associator x' y z == associator x y z · rw S f _)
      (forall (x x' : ob A) (y : ob B) (z : ob C) (f : hom A x x'),
        rw S f _ · associator_inverse x' y z == associator_inverse x y z · rw Q (rw P f y) z);
    associator_naturality_second : either
      (forall (x : ob A) (y y' : ob B) (z : ob C) (f : hom B y y'),
        rw Q (lw P x f) z · associator x y' z == associator x y z · lw S x (rw R f z))
      (forall (x : ob A) (y y' : ob B) (z : ob C) (f : hom B y y'),
        lw S x (rw R f z) · associator_inverse x y' z == associator_inverse x y z · rw Q (lw P x f) z);
    associator_naturality_third : either
      (forall (x : ob A) (y : ob B) (z z' : ob C) (f : hom C z z'),
        lw Q _ f · associator x y z' == associator x y z · lw S x (lw R y f))
      (forall (x : ob A) (y : ob B) (z z' : ob C) (f : hom C z z'),
        lw S x (lw R y f) · associator_inverse x y z' == associator_inverse x y z · lw Q _ f) }.
End Parts.

Local Notation al X := (associator _ _ _ _ _ _ _ _ _ _ X).
Local Notation la X := (associator_inverse _ _ _ _ _ _ _ _ _ _ X).

Record left_unitors (A B : category) (T : bifunctor A B B) (i : ob A) := {
  left_unitor : forall x, hom B (ten T i x) x;
  left_unitor_inverse : forall x, hom B x (ten T i x);
  left_unitor_section : forall x, left_unitor x · left_unitor_inverse x == id;
  left_unitor_retraction : forall x, left_unitor_inverse x · left_unitor x == id;
  left_unitor_naturality : forall x y f, lw T i f · left_unitor y == left_unitor x · f }.

Record right_unitors (A B : category) (T : bifunctor A B A) (i : ob B) := {
  right_unitor : forall x, hom A (ten T x i) x;
  right_unitor_inverse : forall x, hom A x (ten T x i);
  right_unitor_section : forall x, right_unitor x · right_unitor_inverse x == id;
  right_unitor_retraction : forall x, right_unitor_inverse x · right_unitor x == id;
  right_unitor_naturality : forall x y f, rw T f i · right_unitor y == right_unitor x · f }.

Local Notation lu X := (left_unitor _ _ _ _ X).
Local Notation ul X := (left_unitor_inverse _ _ _ _ X).
Local Notation ru X := (right_unitor _ _ _ _ X).
Local Notation ur X := (right_unitor_inverse _ _ _ _ X).

Definition triangle_law {A I B C : category} {P : bifunctor A I A} {Q : bifunctor A B C} {R : bifunctor I B B} {i}
    (X : associators A I B A B C P Q R Q) (L : left_unitors I B R i) (U : right_unitors A I P i) := either
  (forall (x : ob A) (y : ob B), al X x i y · lw Q x (lu L y) == rw Q (ru U x) y)
  (forall (x : ob A) (y : ob B), la X x i y · rw Q (ru U x) y == lw Q x (lu L y)).

Definition pentagon_law {A B C D AB BC CD ABC BCD E : category}
    {Pab Pbc Pcd} {Pab_c Pa_bc Pbc_d Pb_cd} {Pabc_d Pa_bcd Pab_cd}
    (X1 : associators A B C AB BC ABC Pab Pab_c Pbc Pa_bc) (X2 : associators A BC D ABC BCD E Pa_bc Pabc_d Pbc_d Pa_bcd)
    (X3 : associators B C D BC CD BCD Pbc Pbc_d Pcd Pb_cd) (X4 : associators AB C D ABC CD E Pab_c Pabc_d Pcd Pab_cd)
    (X5 : associators A B CD AB BCD E Pab Pab_cd Pb_cd Pa_bcd) := either
  (forall (w : ob A) (x : ob B) (y : ob C) (z : ob D),
    (rw Pabc_d (al X1 w x y) z · al X2 w _ z) · lw Pa_bcd w (al X3 x y z) == al X4 _ y z · al X5 w x _)
  (forall (w : ob A) (x : ob B) (y : ob C) (z : ob D),
    (lw Pa_bcd w (la X3 x y z) · la X2 w _ z) · rw Pabc_d (la X1 w x y) z == la X5 w x _ · la X4 _ y z).

(** * What can be declared *)

Record bicategory (O : Type@{b}) (H : O -> O -> category) := {
  tensors : forall a b c, bifunctor (H a b) (H b c) (H a c);
  unit : forall a, ob (H a a);
  associated : forall a b c d, associators _ _ _ _ _ _ (tensors a b c) (tensors a c d) (tensors b c d) (tensors a b d);
  left_unital : forall a b, left_unitors _ _ (tensors a a b) (unit a);
  right_unital : forall a b, right_unitors _ _ (tensors a b b) (unit b);
  triangle : forall a b c, triangle_law (associated a b b c) (left_unital b c) (right_unital a b);
  pentagon : forall a b c d e, pentagon_law
    (associated a b c d) (associated a b d e) (associated b c d e) (associated a c d e) (associated a b c e) }.

(** The plugin knows a field of these two by what follows its first word. *)
Record monoidal (V : category) := {
  monoidal_tensors : bifunctor V V V;
  monoidal_unit : ob V;
  monoidal_associated : associators _ _ _ _ _ _ monoidal_tensors monoidal_tensors monoidal_tensors monoidal_tensors;
  monoidal_left_unital : left_unitors _ _ monoidal_tensors monoidal_unit;
  monoidal_right_unital : right_unitors _ _ monoidal_tensors monoidal_unit;
  monoidal_triangle : triangle_law monoidal_associated monoidal_left_unital monoidal_right_unital;
  monoidal_pentagon :
    pentagon_law monoidal_associated monoidal_associated monoidal_associated monoidal_associated monoidal_associated }.

Record actegory (V : category) (M : monoidal V) (C : category) := {
  actegory_tensors : bifunctor V C C;
  actegory_associated : associators _ _ _ _ _ _ (monoidal_tensors V M) actegory_tensors actegory_tensors actegory_tensors;
  actegory_left_unital : left_unitors _ _ actegory_tensors (monoidal_unit V M);
  actegory_triangle : triangle_law actegory_associated actegory_left_unital (monoidal_right_unital V M);
  actegory_pentagon :
    pentagon_law (monoidal_associated V M) actegory_associated actegory_associated actegory_associated actegory_associated }.

Record symmetric (V : category) (M : monoidal V)
    (T := monoidal_tensors V M) (X := monoidal_associated V M) (s : forall x y, hom V (ten T x y) (ten T y x)) := {
  involution : forall x y, s x y · s y x == id;
  naturality : forall x y y' f, lw T x f · s x y' == s x y · rw T f x;
  hexagon : forall x y z, (al X x y z · s x _) · al X y z x == (rw T (s x y) z · al X y x z) · lw T y (s x z) }.

(** * A tensor that takes two arrows at once

    The whiskerings are then tensors with an identity. The proofs of their laws are terms that the plugin computes away. *)

Record bimaps (V : category) := {
  bimaps_tensor : ob V -> ob V -> ob V;
  bimap : forall a b x y, hom V a b -> hom V x y -> hom V (bimaps_tensor a x) (bimaps_tensor b y);
  bimap_identity : forall a x, bimap a a x x id id == id;
  bimap_composition : forall a b c x y z f f' g g',
    bimap a c x z (f · f') (g · g') == bimap a b x y f g · bimap b c y z f' g';
  bimap_congruence : either
    (forall (a b x y : ob V) (f f' : hom V a b) (g g' : hom V x y),
      f == f' -> g == g' -> bimap a b x y f g == bimap a b x y f' g')
    (forall (a b c d : ob V) (h : hom V a b -> hom V c d) (f g : hom V a b), f == g -> h f == h g) }.

Section Bimaps.
  Context (V : category) (B : bimaps V).
  Local Notation "x * y" := (bimaps_tensor V B x y) (at level 40, left associativity).
  Local Notation "f ⊗ g" := (bimap V B _ _ _ _ f g) (at level 40, left associativity).
  Local Notation drop_left := (left_identity V _ _ _).
  Local Notation drop_right := (right_identity V _ _ _).

  Definition bimap_equal {a b x y} {f f' : hom V a b} {g g' : hom V x y} (p : f == f') (q : g == g') : f ⊗ g == f' ⊗ g' :=
    match bimap_congruence V B with
    | First _ _ law => law _ _ _ _ _ _ _ _ p q
    | Second _ _ law => law _ _ _ _ (fun f => f ⊗ g) _ _ p @ law _ _ _ _ (fun g => f' ⊗ g) _ _ q
    end.

  Definition bimap_factors {a b c x y z} {f : hom V a b} {f' : hom V b c} {g : hom V x y} {g' : hom V y z} {u v}
      (p : f · f' == u) (q : g · g' == v) : u ⊗ v == f ⊗ g · f' ⊗ g' :=
    ! bimap_equal p q @ bimap_composition V B _ _ _ _ _ _ _ _ _ _.

  Definition bimap_whiskers a b x y (f : hom V a b) (g : hom V x y) : f ⊗ g == f ⊗ id · id ⊗ g :=
    bimap_factors drop_right drop_left.

  Definition bimap_bifunctor : bifunctor V V V := {|
    tensor x y := x * y;
    left_whisker x y y' f := identity V x ⊗ f;
    right_whisker x x' y f := f ⊗ identity V y;
    left_whisker_identity := bimap_identity V B;
    right_whisker_identity := bimap_identity V B;
    left_whisker_composition _ _ _ _ _ _ := bimap_factors drop_left refl;
    right_whisker_composition _ _ _ _ _ _ := bimap_factors refl drop_left;
    interchange _ _ _ _ f g := ! bimap_whiskers _ _ _ _ f g @ bimap_factors drop_left drop_right;
    left_whisker_congruence :=
      First _ _ (fun (x y y' : ob V) (f g : hom V y y') (p : f == g) => bimap_equal (f := identity V x) refl p);
    right_whisker_congruence :=
      First _ _ (fun (x x' y : ob V) (f g : hom V x x') (p : f == g) => bimap_equal (g := identity V y) p refl) |}.

  Record bimap_associators := {
    bimaps_associator : forall x y z, hom V (x * y * z) (x * (y * z));
    bimaps_associator_inverse : forall x y z, hom V (x * (y * z)) (x * y * z);
    bimaps_associator_section : forall x y z, bimaps_associator x y z · bimaps_associator_inverse x y z == id;
    bimaps_associator_retraction : forall x y z, bimaps_associator_inverse x y z · bimaps_associator x y z == id;
    bimaps_associator_naturality : either
      (forall (x x' y y' z z' : ob V) (f : hom V x x') (g : hom V y y') (h : hom V z z'),
        f ⊗ g ⊗ h · bimaps_associator x' y' z' == bimaps_associator x y z · f ⊗ (g ⊗ h))
      (forall (x x' y y' z z' : ob V) (f : hom V x x') (g : hom V y y') (h : hom V z z'),
        f ⊗ (g ⊗ h) · bimaps_associator_inverse x' y' z' == bimaps_associator_inverse x y z · f ⊗ g ⊗ h) }.

  Local Notation T := bimap_bifunctor.
  Local Notation on_left := (bimap_equal (bimap_identity V B _ _) refl).
  Local Notation on_right := (bimap_equal refl (bimap_identity V B _ _)).

  Definition bimap_associated (X : bimap_associators) : associators V V V V V V T T T T := {|
    associator := bimaps_associator X : forall x y z, hom V (ten T (ten T x y) z) (ten T x (ten T y z));
    associator_inverse := bimaps_associator_inverse X;
    associator_section := bimaps_associator_section X;
    associator_retraction := bimaps_associator_retraction X;
    associator_naturality_first :=
      match bimaps_associator_naturality X with
      | First _ _ law => First _ _ (fun x x' y z f => law x x' y y z z f id id @ before _ on_right)
      | Second _ _ law => Second _ _ (fun x x' y z f => ! after _ on_right @ law x x' y y z z f id id)
      end;
    associator_naturality_second :=
      match bimaps_associator_naturality X with
      | First _ _ law => First _ _ (fun x y y' z f => law x x y y' z z id f id)
      | Second _ _ law => Second _ _ (fun x y y' z f => law x x y y' z z id f id)
      end;
    associator_naturality_third :=
      match bimaps_associator_naturality X with
      | First _ _ law => First _ _ (fun x y z z' f => ! after _ on_left @ law x x y y z z' id id f)
      | Second _ _ law => Second _ _ (fun x y z z' f => law x x y y z z' id id f @ before _ on_left)
      end |}.
End Bimaps.

Record bimap_monoidal (V : category) := {
  bimaps_tensors : bimaps V;
  bimaps_unit : ob V;
  bimaps_associated : bimap_associators V bimaps_tensors;
  bimaps_left_unital : left_unitors _ _ (bimap_bifunctor V bimaps_tensors) bimaps_unit;
  bimaps_right_unital : right_unitors _ _ (bimap_bifunctor V bimaps_tensors) bimaps_unit;
  bimaps_triangle : triangle_law (bimap_associated V _ bimaps_associated) bimaps_left_unital bimaps_right_unital;
  bimaps_pentagon : pentagon_law (bimap_associated V _ bimaps_associated) (bimap_associated V _ bimaps_associated)
    (bimap_associated V _ bimaps_associated) (bimap_associated V _ bimaps_associated)
    (bimap_associated V _ bimaps_associated) }.

Definition of_bimaps V (M : bimap_monoidal V) : monoidal V :=
  Build_monoidal V _ _ _ _ _ (bimaps_triangle V M) (bimaps_pentagon V M).

(** * Rewriting modulo associativity, for the proofs of this file *)

Lemma lw_equal {A B C} (T : bifunctor A B C) x {y y'} {f g : hom B y y'} : f == g -> lw T x f == lw T x g.
Proof. destruct (left_whisker_congruence _ _ _ T) as [law | law]; [apply law | apply (law _ _ _ _ (fun f => lw T x f))]. Qed.

Lemma rw_equal {A B C} (T : bifunctor A B C) y {x x'} {f g : hom A x x'} : f == g -> rw T f y == rw T g y.
Proof. destruct (right_whisker_congruence _ _ _ T) as [law | law]; [apply law | apply (law _ _ _ _ (fun f => rw T f y))]. Qed.

(** Proves [f · k == ?list], where the list is bracketed to the right and has no identity or whiskered composite. *)
Local Ltac spell :=
  lazymatch goal with
  | |- (_ · _) · _ == _ => refine (! assoc @ before _ _ @ _); [spell | spell]
  | |- id · _ == _ => apply left_identity
  | |- lw _ _ (_ · _) · _ == _ => refine (after _ (left_whisker_composition _ _ _ _ _ _ _ _ _ _) @ _); spell
  | |- rw _ (_ · _) _ · _ == _ => refine (after _ (right_whisker_composition _ _ _ _ _ _ _ _ _ _) @ _); spell
  | |- lw _ _ id · _ == _ => refine (after _ (left_whisker_identity _ _ _ _ _ _) @ _); spell
  | |- rw _ id _ · _ == _ => refine (after _ (right_whisker_identity _ _ _ _ _ _) @ _); spell
  | _ => apply reflexivity
  end.

Lemma by_lists {C a b} {f g f' g' : hom C a b} : f · id == f' -> g · id == g' -> f' == g' -> f == g.
Proof. intros p q r. exact (! right_identity _ _ _ _ @ p @ r @ ! q @ right_identity _ _ _ _). Qed.

Lemma at_head {C a b c} {f g : hom C a b} (r : f == g) {k : hom C b c} {f' g'} : f · k == f' -> g · k == g' -> f' == g'.
Proof. intros p q. exact (! p @ after _ r @ q). Qed.

Local Ltac lists := refine (by_lists _ _ _); [spell | spell | ].
Local Ltac somewhere law :=
  first [ refine (at_head law _ _); [ cbn; spell | cbn; spell ] | refine (before _ _); somewhere law ].

(** Rewrites the left side, once, where the law first fits. *)
Local Ltac step law := refine (_ @ _); [ somewhere law | ].
Local Ltac flip := apply symmetry.
Local Ltac done := apply reflexivity.

Lemma monic {C a b c} {f g : hom C a b} {u : hom C b c} {v} : u · v == id -> f · u == g · u -> f == g.
Proof. intros i p. lists. refine (before _ (! i) @ assoc @ after _ p @ ! assoc @ before _ i). Qed.

Lemma epic {C a b c} {f g : hom C b c} {u : hom C a b} {v} : v · u == id -> u · f == u · g -> f == g.
Proof.
  intros i p.
  exact (! left_identity _ _ _ _ @ after _ (! i) @ ! assoc @ before _ p @ assoc @ after _ i @ left_identity _ _ _ _).
Qed.

Lemma conjugate {C a b c d} {f : hom C a b} {g : hom C c d} {u u' v v'} :
  u' · u == id -> v · v' == id -> f · v == u · g -> g · v' == u' · f.
Proof.
  intros i j p. apply (monic (u := id) (v := id)); [apply left_identity | ].
  refine (! left_identity _ _ _ _ @ after _ (! i) @ _). lists. step (! p). step j. done.
Qed.

Lemma inverses_equal {C a b} {f g : hom C a b} {f' g'} : f · f' == id -> g' · g == id -> f' == g' -> f == g.
Proof. intros i j p. lists. refine (before _ (! j) @ _). lists. step (! p). step i. done. Qed.

Section Associators.
  Context {A B C AB BC ABC P Q R S} (X : associators A B C AB BC ABC P Q R S).
  Definition al_la x y z := associator_section _ _ _ _ _ _ _ _ _ _ X x y z.
  Definition la_al x y z := associator_retraction _ _ _ _ _ _ _ _ _ _ X x y z.

  Local Ltac natural field := destruct (field _ _ _ _ _ _ _ _ _ _ X) as [law | law];
    [apply law | exact (conjugate (al_la _ _ _) (la_al _ _ _) (law _ _ _ _ _))].

  Lemma natural_first x x' y z f : rw Q (rw P f y) z · al X x' y z == al X x y z · rw S f _.
  Proof. natural associator_naturality_first. Qed.
  Lemma natural_second x y y' z f : rw Q (lw P x f) z · al X x y' z == al X x y z · lw S x (rw R f z).
  Proof. natural associator_naturality_second. Qed.
  Lemma natural_third x y z z' f : lw Q _ f · al X x y z' == al X x y z · lw S x (lw R y f).
  Proof. natural associator_naturality_third. Qed.
End Associators.

(** * Words and chains *)

Section Strict.
  Context (O : Type@{b}) (H : O -> O -> category) (B : bicategory O H).

  Local Notation T := (tensors O H B _ _ _).
  Local Notation X := (associated O H B _ _ _ _).
  Local Notation L := (left_unital O H B _ _).
  Local Notation R := (right_unital O H B _ _).
  Local Notation I := (unit O H B _).
  Local Notation "x * y" := (ten T x y) (at level 40, left associativity).

  Lemma triangle_commutes {a b c} (x : ob (H a b)) (y : ob (H b c)) : al X x I y · lw T x (lu L y) == rw T (ru R x) y.
  Proof.
    destruct (triangle O H B a b c) as [law | law]; [apply law | ].
    lists. step (! law x y). step (al_la X x I y). done.
  Qed.

  Lemma pentagon_commutes {a b c d e} (w : ob (H a b)) (x : ob (H b c)) (y : ob (H c d)) (z : ob (H d e)) :
    (rw T (al X w x y) z · al X w _ z) · lw T w (al X x y z) == al X _ y z · al X w x _.
  Proof.
    destruct (pentagon O H B a b c d e) as [law | law]; [apply law | ].
    refine (inverses_equal _ _ (law w x y z)); lists.
    - step (lw_equal T w (al_la X x y z)). step (al_la X w (x * y) z). step (rw_equal T z (al_la X w x y)). done.
    - step (la_al X (w * x) y z). step (la_al X w x (y * z)). done.
  Qed.

  (** Kelly's lemma. *)
  Lemma left_triangle {a b c} (x : ob (H a b)) (y : ob (H b c)) : al X I x y · lu L (x * y) == rw T (lu L x) y.
  Proof.
    apply (epic (left_unitor_retraction _ _ _ _ L _)).
    refine (! left_unitor_naturality _ _ _ _ L _ _ _ @ after _ _ @ left_unitor_naturality _ _ _ _ L _ _ _).
    apply (epic (la_al X I (I * x) y)). apply (epic (u := rw T (al X I I x) y) (v := rw T (la X I I x) y)).
    { lists. step (rw_equal T y (la_al X I I x)). done. }
    lists. step (pentagon_commutes I I x y). step (triangle_commutes I (x * y)).
    step (! natural_first X _ _ x y (ru R I)). step (! rw_equal T y (triangle_commutes I x)).
    step (natural_second X I _ _ y (lu L x)). done.
  Qed.

  Inductive tree : O -> O -> Type@{max(b, o)} :=
  | Unit a : tree a a
  | Atom a b (x : ob (H a b)) : tree a b
  | Tensor a b c (t : tree a b) (u : tree b c) : tree a c.

  Fixpoint object a b (t : tree a b) : ob (H a b) :=
    match t with Unit _ => I | Atom _ _ x => x | Tensor _ _ _ t u => object _ _ t * object _ _ u end.

  Local Notation "[ t ]" := (object _ _ t).
  Local Notation "t & u" := (Tensor _ _ _ t u) (at level 40, left associativity).

  Inductive cell : forall a b, tree a b -> tree a b -> Type@{max(b, o, h)} :=
  | Box a b (t u : tree a b) (f : hom (H a b) [t] [u]) : cell a b t u
  | Identity a b t : cell a b t t
  | Composite a b t u v (f : cell a b t u) (g : cell a b u v) : cell a b t v
  | LeftWhisker a b c (t : tree a b) u v (f : cell b c u v) : cell a c (t & u) (t & v)
  | RightWhisker a b c t u (v : tree b c) (f : cell a b t u) : cell a c (t & v) (u & v)
  | Associator a b c d (t : tree a b) (u : tree b c) (v : tree c d) : cell a d (t & u & v) (t & (u & v))
  | AssociatorInverse a b c d (t : tree a b) (u : tree b c) (v : tree c d) : cell a d (t & (u & v)) (t & u & v)
  | LeftUnitor a b t : cell a b (Unit a & t) t
  | LeftUnitorInverse a b t : cell a b t (Unit a & t)
  | RightUnitor a b t : cell a b (t & Unit b) t
  | RightUnitorInverse a b t : cell a b t (t & Unit b).

  Fixpoint arrow a b t u (f : cell a b t u) : hom (H a b) [t] [u] :=
    match f with
    | Box _ _ _ _ f => f
    | Identity _ _ _ => id
    | Composite _ _ _ _ _ f g => arrow _ _ _ _ f · arrow _ _ _ _ g
    | LeftWhisker _ _ _ t _ _ f => lw T [t] (arrow _ _ _ _ f)
    | RightWhisker _ _ _ _ _ v f => rw T (arrow _ _ _ _ f) [v]
    | Associator _ _ _ _ t u v => al X [t] [u] [v]
    | AssociatorInverse _ _ _ _ t u v => la X [t] [u] [v]
    | LeftUnitor _ _ t => lu L [t]
    | LeftUnitorInverse _ _ t => ul L [t]
    | RightUnitor _ _ t => ru R [t]
    | RightUnitorInverse _ _ t => ur R [t]
    end.

  Definition equation a b t u (f g : cell a b t u) := arrow a b t u f == arrow a b t u g.

  Lemma by_conversion a b t u f : equation a b t u f f.
  Proof. apply reflexivity. Qed.

  (** Every word from here on ends at [z]. *)
  Context (z : O).

  Inductive word : O -> Type@{max(b, o)} := Empty : word z | Wire a b (x : ob (H a b)) (w : word b) : word a.

  Fixpoint product {a} (w : word a) : ob (H a z) := match w with Empty => I | Wire _ _ x w => x * product w end.

  Fixpoint flatten {a b} (t : tree a b) : word b -> word a :=
    match t with
    | Unit _ => fun w => w
    | Atom _ _ x => Wire _ _ x
    | Tensor _ _ _ t u => fun w => flatten t (flatten u w)
    end.

  Fixpoint normalise {a b} (t : tree a b) : forall w, hom (H a z) ([t] * product w) (product (flatten t w)) :=
    match t with
    | Unit _ => fun w => lu L _
    | Atom _ _ x => fun w => id
    | Tensor _ _ _ t u => fun w => al X _ _ _ · lw T [t] (normalise u w) · normalise t _
    end.

  Fixpoint restore {a b} (t : tree a b) : forall w, hom (H a z) (product (flatten t w)) ([t] * product w) :=
    match t with
    | Unit _ => fun w => ul L _
    | Atom _ _ x => fun w => id
    | Tensor _ _ _ t u => fun w => restore t _ · lw T [t] (restore u w) · la X _ _ _
    end.

  Lemma normalise_restore {a b} (t : tree a b) w : normalise t w · restore t w == id.
  Proof.
    induction t as [ | | a b c t IHt u IHu]; cbn; [apply left_unitor_section | apply left_identity | lists].
    step (IHt (flatten u w)). step (lw_equal T [t] (IHu w)). step (al_la X [t] [u] (product w)). done.
  Qed.

  Lemma restore_normalise {a b} (t : tree a b) w : restore t w · normalise t w == id.
  Proof.
    induction t as [ | | a b c t IHt u IHu]; cbn; [apply left_unitor_retraction | apply left_identity | lists].
    step (la_al X [t] [u] (product w)). step (lw_equal T [t] (IHu w)). step (IHt (flatten u w)). done.
  Qed.

  Inductive layer : forall a, word a -> word a -> Type@{max(b, o, h)} :=
  | Here a b (t u : tree a b) (f : hom (H a b) [t] [u]) w : layer a (flatten t w) (flatten u w)
  | Beside a b (x : ob (H a b)) v w (l : layer b v w) : layer a (Wire a b x v) (Wire a b x w).

  Inductive chain (a : O) : word a -> word a -> Type@{max(b, o, h)} :=
  | Stop w : chain a w w
  | Then u v w (l : layer a u v) (c : chain a v w) : chain a u w.

  Fixpoint of_layer {a v w} (l : layer a v w) : hom (H a z) (product v) (product w) :=
    match l with
    | Here _ _ t u f w => restore t w · rw T f _ · normalise u w
    | Beside _ _ x _ _ l => lw T x (of_layer l)
    end.

  Fixpoint of_chain {a v w} (c : chain a v w) : hom (H a z) (product v) (product w) :=
    match c with Stop _ _ => id | Then _ _ _ _ l c => of_layer l · of_chain c end.

  Fixpoint append {a u v w} (c : chain a u v) : chain a v w -> chain a u w :=
    match c with Stop _ _ => fun d => d | Then _ _ _ _ l c => fun d => Then _ _ _ _ l (append c d) end.

  Fixpoint beside {a b} (x : ob (H a b)) {v w} (c : chain b v w) : chain a (Wire a b x v) (Wire a b x w) :=
    match c with Stop _ _ => Stop _ _ | Then _ _ _ _ l c => Then _ _ _ _ (Beside _ _ x _ _ l) (beside x c) end.

  Fixpoint shift {a b} (t : tree a b) : forall v w, chain b v w -> chain a (flatten t v) (flatten t w) :=
    match t with
    | Unit _ => fun _ _ c => c
    | Atom _ _ x => fun _ _ c => beside x c
    | Tensor _ _ _ t u => fun _ _ c => shift t _ _ (shift u _ _ c)
    end.

  Fixpoint normal {a b t u} (f : cell a b t u) : forall w, chain a (flatten t w) (flatten u w) :=
    match f in cell a b t u return forall w, chain a (flatten t w) (flatten u w) with
    | Box _ _ t u f => fun w => Then _ _ _ _ (Here _ _ t u f w) (Stop _ _)
    | Composite _ _ _ _ _ f g => fun w => append (normal f w) (normal g w)
    | LeftWhisker _ _ _ t _ _ f => fun w => shift t _ _ (normal f w)
    | RightWhisker _ _ _ _ _ v f => fun w => normal f (flatten v w)
    | _ => fun w => Stop _ _
    end.

  Lemma of_append {a u v w} (c : chain a u v) (d : chain a v w) : of_chain (append c d) == of_chain c · of_chain d.
  Proof. induction c as [ | ? ? ? l c IH]; cbn; lists; [ | step (IH d)]; done. Qed.

  Lemma of_beside {a b} (x : ob (H a b)) {v w} (c : chain b v w) : of_chain (beside x c) == lw T x (of_chain c).
  Proof. induction c as [ | ? ? ? l c IH]; cbn; lists; [ | step IH]; done. Qed.

  Lemma normalise_natural {a b} (t : tree a b) v w c :
    lw T [t] (of_chain c) · normalise t w == normalise t v · of_chain (shift t v w c).
  Proof.
    induction t as [ | a b x | a b d t IHt u IHu]; cbn; [apply left_unitor_naturality | lists | lists].
    - step (! of_beside x c). done.
    - step (natural_third X [t] [u] _ _ (of_chain c)). step (lw_equal T [t] (IHu v w c)).
      step (IHt _ _ (shift u v w c)). done.
  Qed.

  Lemma of_shift {a b} (t : tree a b) v w c :
    of_chain (shift t v w c) == restore t v · lw T [t] (of_chain c) · normalise t w.
  Proof. lists. flip. step (normalise_natural t v w c). step (restore_normalise t v). done. Qed.

  Lemma normal_sound {a b t u} (f : cell a b t u) w :
    rw T (arrow _ _ _ _ f) _ · normalise u w == normalise t w · of_chain (normal f w).
  Proof.
    assert (associates : forall a b c d (t : tree a b) (u : tree b c) (v : tree c d) w,
      rw T (al X [t] [u] [v]) _ · normalise (t & (u & v)) w == normalise (t & u & v) w).
    { clear. intros. cbn. lists. step (pentagon_commutes [t] [u] [v] (product w)).
      flip. step (natural_third X [t] [u] _ _ (normalise v w)).
      refine (before _ (before _ _)). lists. done. }
    assert (unit_left : forall a b (t : tree a b) w, rw T (lu L [t]) _ · normalise t w == normalise (Unit a & t) w).
    { clear. intros. cbn. lists. flip.
      step (left_unitor_naturality _ _ _ _ L _ _ (normalise t w)). step (left_triangle [t] (product w)). done. }
    assert (unit_right : forall a b (t : tree a b) w, rw T (ru R [t]) _ · normalise t w == normalise (t & Unit b) w).
    { clear. intros. cbn. lists. step (! triangle_commutes [t] (product w)). done. }
    induction f as [a b t u f | | a b t u v f IHf g IHg | a b c t u v f IH | a b c t u v f IH
      | a b c d t u v | a b c d t u v | a b t | a b t | a b t | a b t].
    - cbn. lists. flip. step (normalise_restore t w). done.
    - cbn. lists. done.
    - cbn. lists. step (IHg w). step (IHf w). step (! of_append (normal f w) (normal g w)). done.
    - cbn. lists. step (natural_second X [t] _ _ (product w) (arrow _ _ _ _ f)). step (lw_equal T [t] (IH w)).
      step (normalise_natural t _ _ (normal f w)). done.
    - cbn. lists. step (natural_first X _ _ [v] (product w) (arrow _ _ _ _ f)).
      step (interchange _ _ _ T _ _ _ _ (arrow _ _ _ _ f) (normalise v w)). step (IH (flatten v w)). done.
    - exact (associates _ _ _ _ t u v w @ ! right_identity _ _ _ _).
    - refine (before _ (! associates _ _ _ _ t u v w) @ _). cbn. lists.
      step (rw_equal T (product w) (la_al X [t] [u] [v])). done.
    - exact (unit_left _ _ t w @ ! right_identity _ _ _ _).
    - refine (before _ (! unit_left _ _ t w) @ _). cbn. lists.
      step (rw_equal T (product w) (left_unitor_retraction _ _ _ _ L [t])). done.
    - exact (unit_right _ _ t w @ ! right_identity _ _ _ _).
    - refine (before _ (! unit_right _ _ t w) @ _). cbn. lists.
      step (rw_equal T (product w) (right_unitor_retraction _ _ _ _ R [t])). done.
  Qed.

  (** * The steps of a proof

      [same] is a record so that conversion compares its chains, and never evaluates them. *)

  Record same a v w (c d : chain a v w) : Type@{e} := Same { denotes : of_chain c == of_chain d }.

  Lemma by_reflexivity a v w c : same a v w c c.
  Proof. constructor. done. Qed.

  Lemma by_symmetry a v w c d : same a v w c d -> same a v w d c.
  Proof. intros [p]. constructor. exact (! p). Qed.

  Lemma by_transitivity a v w c d e : same a v w c d -> same a v w d e -> same a v w c e.
  Proof. intros [p] [q]. constructor. exact (p @ q). Qed.

  Lemma below a u v w (l : layer a u v) c d : same a v w c d -> same a u w (Then a u v w l c) (Then a u v w l d).
  Proof. intros [p]. constructor. exact (before _ p). Qed.

  (** An equation between cells, with the wires [l] to its left, the wires [w] to its right, and [rest] below it. *)
  Lemma by_equation a b c (l : tree a b) t u (f g : cell b c t u) w x (rest : chain a _ x) :
    arrow _ _ _ _ f == arrow _ _ _ _ g ->
    same a _ x (append (shift l _ _ (normal f w)) rest) (append (shift l _ _ (normal g w)) rest).
  Proof.
    intros p. constructor. refine (of_append _ _ @ after _ _ @ ! of_append _ _).
    refine (of_shift _ _ _ _ @ before _ (after _ (lw_equal T _ _)) @ ! of_shift _ _ _ _).
    apply (epic (restore_normalise t w)).
    exact (! normal_sound f w @ after _ (rw_equal T _ p) @ normal_sound g w).
  Qed.

  (** Two boxes with the wires [m] between them. *)
  Lemma by_interchange a b c d e (l : tree a b) t t' (f : hom (H b c) [t] [t']) (m : tree c d)
      u u' (g : hom (H d e) [u] [u']) w x (rest : chain a _ x) :
    same a _ x
      (append (shift l _ _ (Then _ _ _ _ (Here b c t t' f _) (shift (t' & m) _ _ (normal (Box d e u u' g) w)))) rest)
      (append (shift l _ _ (append (shift (t & m) _ _ (normal (Box d e u u' g) w)) (normal (Box b c t t' f) _))) rest).
  Proof.
    pose (left := Box b c t t' f). pose (right := LeftWhisker _ _ _ m _ _ (Box d e u u' g)).
    apply (by_equation a b e l _ _
      (Composite _ _ _ _ _ (RightWhisker _ _ _ _ _ _ left) (LeftWhisker _ _ _ _ _ _ right))
      (Composite _ _ _ _ _ (LeftWhisker _ _ _ _ _ _ right) (RightWhisker _ _ _ _ _ _ left))).
    apply interchange.
  Qed.

  Theorem coherence a t u (f g : cell a z t u) :
    same a _ _ (normal f Empty) (normal g Empty) -> arrow _ _ _ _ f == arrow _ _ _ _ g.
  Proof.
    intros [p]. apply (epic (right_unitor_retraction _ _ _ _ R _)).
    refine (! right_unitor_naturality _ _ _ _ R _ _ _ @ after _ _ @ right_unitor_naturality _ _ _ _ R _ _ _).
    apply (monic (normalise_restore u Empty)).
    exact (normal_sound f Empty @ before _ p @ ! normal_sound g Empty).
  Qed.
End Strict.

(** * The other structures, as bicategories

    A monoidal category is the hom from [Acting] to [Acting]. What it acts on is the hom from [Acting] to [Acted]. *)

Definition discrete (A : Type@{o}) : category.
Proof. refine {| ob := A; hom _ _ := point; equal _ _ _ _ := point; identity _ := Point; compose _ _ _ _ _ := Point |}; constructor. Defined.

Definition of_monoidal V (M : monoidal V) : bicategory side (fun _ _ => V) :=
  Build_bicategory side (fun _ _ => V) (fun _ _ _ => monoidal_tensors V M) (fun _ => monoidal_unit V M)
    (fun _ _ _ _ => monoidal_associated V M) (fun _ _ => monoidal_left_unital V M) (fun _ _ => monoidal_right_unital V M)
    (fun _ _ _ => monoidal_triangle V M) (fun _ _ _ _ _ => monoidal_pentagon V M).

Definition acting_homs (V C : category) (a b : side) : category :=
  match a, b with Acting, Acting => V | Acting, Acted => C | Acted, Acting => discrete nothing | Acted, Acted => discrete point end.

(** A law that is vacuous, or in which every structural cell is an identity. *)
Local Ltac degenerate :=
  try apply First; cbn; intros;
  first [ match goal with x : nothing |- _ => destruct x end | exact Point | assumption | exact id | lists; done ].

Definition vacuous A B C (none : ob A -> ob B -> nothing) : bifunctor A B C.
Proof.
  unshelve esplit; try apply First; intros; lazymatch goal with x : ob A, y : ob B |- _ => destruct (none x y) end.
Defined.

Definition first_factor A : bifunctor A (discrete point) A.
Proof. refine (Build_bifunctor A (discrete point) A (fun x _ => x) (fun _ _ _ _ => id) (fun _ _ _ f => f) _ _ _ _ _ _ _); degenerate. Defined.

Definition second_factor A : bifunctor (discrete point) A A.
Proof. refine (Build_bifunctor (discrete point) A A (fun _ x => x) (fun _ _ _ f => f) (fun _ _ _ _ => id) _ _ _ _ _ _ _); degenerate. Defined.

Section Action.
  Context (V : category) (M : monoidal V) (C : category) (A : actegory V M C).
  Local Notation H := (acting_homs V C).

  Definition acting_tensors a b c : bifunctor (H a b) (H b c) (H a c) :=
    match a, b, c with
    | Acting, Acting, Acting => monoidal_tensors V M
    | Acting, Acting, Acted => actegory_tensors V M C A
    | Acting, Acted, Acted | Acted, Acted, Acted => first_factor _
    | Acted, Acting, _ => vacuous (discrete nothing) _ _ (fun x _ => x)
    | Acting, Acted, Acting | Acted, Acted, Acting => vacuous _ (discrete nothing) _ (fun _ y => y)
    end.

  Definition acting_unit a : ob (H a a) := match a with Acting => monoidal_unit V M | Acted => Point end.

  Definition acting_associators a b c d :
    associators _ _ _ _ _ _ (acting_tensors a b c) (acting_tensors a c d) (acting_tensors b c d) (acting_tensors a b d).
  Proof.
    destruct a, b, c, d; [exact (monoidal_associated V M) | exact (actegory_associated V M C A) | ..];
      unshelve esplit; degenerate.
  Defined.

  Definition acting_left_unitors a b : left_unitors _ _ (acting_tensors a a b) (acting_unit a).
  Proof.
    destruct a, b; [exact (monoidal_left_unital V M) | exact (actegory_left_unital V M C A) | ..];
      unshelve esplit; degenerate.
  Defined.

  Definition acting_right_unitors a b : right_unitors _ _ (acting_tensors a b b) (acting_unit b).
  Proof. destruct a, b; [exact (monoidal_right_unital V M) | ..]; unshelve esplit; degenerate. Defined.

  Lemma acting_triangle a b c : triangle_law (acting_associators a b b c) (acting_left_unitors b c) (acting_right_unitors a b).
  Proof. destruct a, b, c; [exact (monoidal_triangle V M) | exact (actegory_triangle V M C A) | ..]; degenerate. Qed.

  Lemma acting_pentagon a b c d e : pentagon_law (acting_associators a b c d) (acting_associators a b d e)
    (acting_associators b c d e) (acting_associators a c d e) (acting_associators a b c e).
  Proof. destruct a, b, c, d, e; [exact (monoidal_pentagon V M) | exact (actegory_pentagon V M C A) | ..]; degenerate. Qed.

  Definition of_actegory : bicategory side H :=
    Build_bicategory side H acting_tensors acting_unit acting_associators acting_left_unitors acting_right_unitors
      acting_triangle acting_pentagon.
End Action.

Definition trivial : monoidal (discrete point).
Proof. refine (Build_monoidal _ (first_factor _) Point _ _ _ _ _). Unshelve. all: try (apply First); try unshelve esplit; degenerate. Defined.

Definition trivial_action C : actegory _ trivial C.
Proof. unshelve refine (Build_actegory _ _ _ (second_factor C) _ _ _ _); [unshelve esplit | unshelve esplit | ..]; degenerate. Defined.

Definition of_category C := of_actegory _ trivial C (trivial_action C).

(** * Symmetry

    Each law also holds on the other side, and the unit crosses a wire unseen. *)

Section Symmetry.
  Context (V : category) (M : monoidal V).
  Local Notation T := (monoidal_tensors V M).
  Local Notation X := (monoidal_associated V M).
  Local Notation L := (monoidal_left_unital V M).
  Local Notation R := (monoidal_right_unital V M).
  Local Notation I := (monoidal_unit V M).
  Context (s : forall x y, hom V (ten T x y) (ten T y x)) (Y : symmetric V M s).

  Lemma crosses_twice x y : s x y · s y x == id.
  Proof. apply (involution V M s Y). Qed.

  Lemma slides_left x y y' f : lw T x f · s x y' == s x y · rw T f x.
  Proof. apply (naturality V M s Y). Qed.

  Lemma slides_right y x x' f : rw T f y · s x' y == s x y · lw T y f.
  Proof. exact (conjugate (crosses_twice _ _) (crosses_twice _ _) (slides_left y x x' f)). Qed.

  Lemma crosses_right_tensor x y z :
    (al X x y z · s x _) · al X y z x == (rw T (s x y) z · al X y x z) · lw T y (s x z).
  Proof. apply (hexagon V M s Y). Qed.

  Lemma crosses_left_tensor x y z :
    (la X x y z · s _ z) · la X z x y == (lw T x (s y z) · la X x z y) · rw T (s x z) y.
  Proof.
    refine (inverses_equal _ _ (crosses_right_tensor z x y)); lists.
    - step (la_al X z x y). step (crosses_twice (ten T x y) z). step (la_al X x y z). done.
    - step (lw_equal T x (crosses_twice z y)). step (al_la X x z y). step (rw_equal T y (crosses_twice z x)). done.
  Qed.

  Lemma crosses_right_unit x : s x I · lu L x == ru R x.
  Proof.
    pose (kelly := @left_triangle _ _ (of_monoidal V M) Acting Acting Acting).
    pose (triangle := @triangle_commutes _ _ (of_monoidal V M) Acting Acting Acting). cbn in kelly, triangle.
    apply (epic (right_unitor_retraction _ _ _ _ R _)).
    refine (! right_unitor_naturality _ _ _ _ R _ _ _ @ after _ _ @ right_unitor_naturality _ _ _ _ R _ _ _).
    apply (monic (crosses_twice x I)). lists.
    step (! kelly x I). step (! left_unitor_naturality _ _ _ _ L _ _ (s x I)). step (! crosses_right_tensor x I I).
    step (kelly I x). step (! slides_left x _ _ (lu L I)). step (triangle x I). done.
  Qed.

  Lemma crosses_left_unit x : s I x · ru R x == lu L x.
  Proof. lists. step (! crosses_right_unit x). step (crosses_twice I x). done. Qed.
End Symmetry.

(** * Double categories

    [T] is the category of all squares, under vertical composition. The globular squares, whose vertical sides are
    identities, are the 2-cells of a bicategory. The left side of each law is as a library states it. *)

Record double (T : category) := {
  points : Type@{b};
  lines : points -> points -> Type@{o};
  edge : forall a b, lines a b -> ob T;
  globular : forall a b, lines a b -> lines a b -> Type@{h};
  square : forall a b x y, globular a b x y -> hom T (edge a b x) (edge a b y);
  double_unit : forall a, lines a a;
  double_tensor : forall a b c, lines a b -> lines b c -> lines a c;
  double_identity : forall a b x, globular a b x x;
  double_vertical : forall a b x y z, globular a b x y -> globular a b y z -> globular a b x z;
  double_horizontal : forall a b c x x' y y',
    globular a b x x' -> globular b c y y' -> globular a c (double_tensor a b c x y) (double_tensor a b c x' y');
  double_associator : forall a b c d x y z,
    globular a d (double_tensor a c d (double_tensor a b c x y) z) (double_tensor a b d x (double_tensor b c d y z));
  double_associator_inverse : forall a b c d x y z,
    globular a d (double_tensor a b d x (double_tensor b c d y z)) (double_tensor a c d (double_tensor a b c x y) z);
  double_left_unitor : forall a b x, globular a b (double_tensor a a b (double_unit a) x) x;
  double_left_unitor_inverse : forall a b x, globular a b x (double_tensor a a b (double_unit a) x);
  double_right_unitor : forall a b x, globular a b (double_tensor a b b x (double_unit b)) x;
  double_right_unitor_inverse : forall a b x, globular a b x (double_tensor a b b x (double_unit b));

  double_identity_square : forall a b x, square _ _ _ _ (double_identity a b x) == id;
  double_vertical_square : forall a b x y z s t,
    square _ _ _ _ (double_vertical a b x y z s t) == square _ _ _ _ s · square _ _ _ _ t;
  double_horizontal_congruence : forall a b c x x' y y' s s' t t',
    square _ _ _ _ s == square _ _ _ _ s' -> square _ _ _ _ t == square _ _ _ _ t' ->
    square _ _ _ _ (double_horizontal a b c x x' y y' s t) == square _ _ _ _ (double_horizontal a b c x x' y y' s' t');
  double_horizontal_identity : forall a b c x y,
    square _ _ _ _ (double_horizontal a b c _ _ _ _ (double_identity _ _ x) (double_identity _ _ y)) == id;
  double_interchange : forall a b c x x' x'' y y' y'' s s' t t',
    square _ _ _ _ (double_horizontal a b c x x' y y' s t) · square _ _ _ _ (double_horizontal a b c x' x'' y' y'' s' t')
    == square _ _ _ _ (double_horizontal _ _ _ _ _ _ _ (double_vertical _ _ _ _ _ s s') (double_vertical _ _ _ _ _ t t'));
  double_associator_section : forall a b c d x y z,
    square _ _ _ _ (double_associator a b c d x y z) · square _ _ _ _ (double_associator_inverse a b c d x y z) == id;
  double_associator_retraction : forall a b c d x y z,
    square _ _ _ _ (double_associator_inverse a b c d x y z) · square _ _ _ _ (double_associator a b c d x y z) == id;
  double_associator_naturality : forall a b c d x x' y y' z z' r s t,
    square _ _ _ _ (double_horizontal a b d x x' _ _ r (double_horizontal b c d y y' z z' s t))
      · square _ _ _ _ (double_associator_inverse a b c d x' y' z')
    == square _ _ _ _ (double_associator_inverse a b c d x y z)
      · square _ _ _ _ (double_horizontal _ _ _ _ _ _ _ (double_horizontal _ _ _ _ _ _ _ r s) t);
  double_left_unitor_section : forall a b x,
    square _ _ _ _ (double_left_unitor a b x) · square _ _ _ _ (double_left_unitor_inverse a b x) == id;
  double_left_unitor_retraction : forall a b x,
    square _ _ _ _ (double_left_unitor_inverse a b x) · square _ _ _ _ (double_left_unitor a b x) == id;
  double_left_unitor_naturality : forall a b x y s,
    square _ _ _ _ (double_left_unitor a b x) · square a b x y s
    == square _ _ _ _ (double_horizontal _ _ _ _ _ _ _ (double_identity _ _ _) s) · square _ _ _ _ (double_left_unitor a b y);
  double_right_unitor_section : forall a b x,
    square _ _ _ _ (double_right_unitor a b x) · square _ _ _ _ (double_right_unitor_inverse a b x) == id;
  double_right_unitor_retraction : forall a b x,
    square _ _ _ _ (double_right_unitor_inverse a b x) · square _ _ _ _ (double_right_unitor a b x) == id;
  double_right_unitor_naturality : forall a b x y s,
    square _ _ _ _ (double_right_unitor a b x) · square a b x y s
    == square _ _ _ _ (double_horizontal _ _ _ _ _ _ _ s (double_identity _ _ _)) · square _ _ _ _ (double_right_unitor a b y);
  double_triangle : forall a b c x y,
    square _ _ _ _ (double_associator_inverse a b b c x (double_unit b) y)
      · square _ _ _ _ (double_horizontal _ _ _ _ _ _ _ (double_right_unitor _ _ x) (double_identity _ _ y))
    == square _ _ _ _ (double_horizontal _ _ _ _ _ _ _ (double_identity _ _ x) (double_left_unitor _ _ y));
  double_pentagon : forall a b c d e w x y z,
    square _ _ _ _ (double_associator_inverse a b c e w x (double_tensor c d e y z))
      · square _ _ _ _ (double_associator_inverse _ _ _ _ _ y z)
    == (square _ _ _ _ (double_horizontal _ _ _ _ _ _ _ (double_identity _ _ w) (double_associator_inverse _ _ _ _ x y z))
      · square _ _ _ _ (double_associator_inverse _ _ _ _ w _ z))
      · square _ _ _ _ (double_horizontal _ _ _ _ _ _ _ (double_associator_inverse _ _ _ _ w x y) (double_identity _ _ z)) }.

Section Horizontal.
  Context (T : category) (D : double T).
  Local Notation up := (square T D _ _ _ _).
  Local Notation one := (double_identity T D _ _).
  Local Notation "s ;; t" := (double_vertical T D _ _ _ _ _ s t) (at level 50).
  Local Notation "s * t" := (double_horizontal T D _ _ _ _ _ _ _ s t) (at level 40, left associativity).
  Local Notation of_one := (double_identity_square T D _ _ _).
  Local Notation of_vertical := (double_vertical_square T D _ _ _ _ _ _ _).
  Local Notation across p q := (double_horizontal_congruence T D _ _ _ _ _ _ _ _ _ _ _ p q).
  Local Notation of_ones := (double_horizontal_identity T D _ _ _ _ _ @ ! of_one).
  Local Notation exchange := (! double_interchange T D _ _ _ _ _ _ _ _ _ _ _ _ _ @ ! of_vertical).

  Lemma one_before {a b x y} (s : globular T D a b x y) : up (one x ;; s) == up s.
  Proof. exact (of_vertical @ after _ of_one @ left_identity _ _ _ _). Qed.

  Lemma one_after {a b x y} (s : globular T D a b x y) : up (s ;; one y) == up s.
  Proof. exact (of_vertical @ before _ of_one @ right_identity _ _ _ _). Qed.

  Lemma globular_associativity a b w x y z (r : globular T D a b w x) (s : globular T D a b x y) (t : globular T D a b y z) :
    up (r ;; (s ;; t)) == up ((r ;; s) ;; t).
  Proof. exact (of_vertical @ before _ of_vertical @ assoc @ after _ (! of_vertical) @ ! of_vertical). Qed.

  Definition globular_category (a b : points T D) : category := {|
    ob := lines T D a b;
    hom := globular T D a b;
    equal x y s t := up s == up t;
    identity := double_identity T D a b;
    compose := double_vertical T D a b;
    reflexivity x y s := refl;
    symmetry x y s t p := ! p;
    transitivity x y r s t p q := p @ q;
    precomposition x y z s t t' p := of_vertical @ before _ p @ ! of_vertical;
    postcomposition x y z s s' t p := of_vertical @ after _ p @ ! of_vertical;
    associativity := globular_associativity a b;
    left_identity := @one_before a b;
    right_identity := @one_after a b |}.

  Lemma by_whiskers a b c x x' y y' (s : globular T D a b x x') (t : globular T D b c y y') :
    up (s * t) == up (s * one y ;; one x' * t).
  Proof. exact (across (! one_after s) (! one_before t) @ exchange). Qed.

  Definition globular_tensors a b c : bifunctor (globular_category a b) (globular_category b c) (globular_category a c).
  Proof.
    refine (Build_bifunctor (globular_category a b) (globular_category b c) (globular_category a c)
      (double_tensor T D a b c) (fun x _ _ t => one x * t) (fun _ _ y s => s * one y) _ _ _ _ _ _ _);
      try apply First; cbn; intros.
    - exact of_ones.
    - exact of_ones.
    - exact (across (! one_before _) refl @ exchange).
    - exact (across refl (! one_before _) @ exchange).
    - exact (! by_whiskers _ _ _ _ _ _ _ _ _ @ across (! one_before _) (! one_after _) @ exchange).
    - refine (across refl _); assumption.
    - refine (across _ refl); assumption.
  Defined.

  Local Ltac inverse law := exact (of_vertical @ law @ ! of_one).

  Definition globular_associators a b c d : associators _ _ _ _ _ _
    (globular_tensors a b c) (globular_tensors a c d) (globular_tensors b c d) (globular_tensors a b d).
  Proof.
    pose (natural := double_associator_naturality T D a b c d).
    unshelve esplit; [exact (double_associator T D a b c d) | exact (double_associator_inverse T D a b c d) | ..];
      try apply Second; cbn; intros.
    - inverse (double_associator_section T D a b c d x y z).
    - inverse (double_associator_retraction T D a b c d x y z).
    - exact (of_vertical @ after _ (across refl (! of_ones)) @ natural _ _ _ _ _ _ _ _ _ @ ! of_vertical).
    - exact (of_vertical @ natural _ _ _ _ _ _ _ _ _ @ ! of_vertical).
    - exact (of_vertical @ natural _ _ _ _ _ _ _ _ _ @ before _ (across of_ones refl) @ ! of_vertical).
  Defined.

  Definition globular_left_unitors a b : left_unitors _ _ (globular_tensors a a b) (double_unit T D a).
  Proof.
    unshelve esplit; [exact (double_left_unitor T D a b) | exact (double_left_unitor_inverse T D a b) | ..]; cbn; intros.
    - inverse (double_left_unitor_section T D a b x).
    - inverse (double_left_unitor_retraction T D a b x).
    - exact (of_vertical @ ! double_left_unitor_naturality T D _ _ _ _ _ @ ! of_vertical).
  Defined.

  Definition globular_right_unitors a b : right_unitors _ _ (globular_tensors a b b) (double_unit T D b).
  Proof.
    unshelve esplit; [exact (double_right_unitor T D a b) | exact (double_right_unitor_inverse T D a b) | ..]; cbn; intros.
    - inverse (double_right_unitor_section T D a b x).
    - inverse (double_right_unitor_retraction T D a b x).
    - exact (of_vertical @ ! double_right_unitor_naturality T D _ _ _ _ _ @ ! of_vertical).
  Defined.

  Definition of_double : bicategory (points T D) globular_category.
  Proof.
    refine (Build_bicategory _ globular_category globular_tensors (double_unit T D) globular_associators
      globular_left_unitors globular_right_unitors _ _); intros; apply Second; cbn; intros.
    - exact (of_vertical @ double_triangle T D _ _ _ _ _).
    - exact (of_vertical @ after _ of_vertical @ ! double_pentagon T D _ _ _ _ _ _ _ _ _ @ ! of_vertical).
  Defined.
End Horizontal.
End Universes.

(** Conversion must open these before any constant of the user's, whose unfolding may be very costly. *)
#[global] Strategy expand
  [object arrow equation flatten append beside shift normal of_monoidal of_actegory of_category acting_homs acting_tensors
   acting_unit acting_associators acting_left_unitors acting_right_unitors of_double globular_category globular_tensors
   globular_associators globular_left_unitors globular_right_unitors].

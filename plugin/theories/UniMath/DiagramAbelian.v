(** The rules for elements in UniMath's abelian categories. A term counts once the modules that it names are loaded. It
    cannot count on their notations or coercions, which come only with an import. *)

From CommutativeDiagrams Require Import DiagramPlugin.

#[global] Diagram Modules Abelian.AbelianPreCat :=
  UniMath.CategoryTheory.AbelianPushoutPullback UniMath.CategoryTheory.ShortExactSequences.

#[global] Diagram Chase sum := "fun A => @CategoriesWithBinOps.to_binop
  (PrecategoriesWithAbgrops.categoryWithAbgrops_precategoryWithBinOps
    (PreAdditive.PreAdditive_categoryWithAbgrops (AbelianToAdditive.AbelianToPreAdditive A)))".
#[global] Diagram Chase negative := "fun A => @PrecategoriesWithAbgrops.to_inv
  (PreAdditive.PreAdditive_categoryWithAbgrops (AbelianToAdditive.AbelianToPreAdditive A))".
#[global] Diagram Chase zero := "fun A => limits.zero.ZeroArrow (Abelian.to_Zero (Abelian.to_Data1 A))".
#[global] Diagram Chase zero := "fun A => Limits.Zero.ZeroArrow (Abelian.to_Zero (Abelian.to_Data1 A))".

(** An element lifts along an epi, on the pullback of that epi. *)
#[global] Diagram Chase element := "fun A a b e (E : Epis.isEpi e) T y =>
  let P := Abelian.Pullbacks A b a T e y in
  let x := Preamble.pr1 (Preamble.pr2 (Preamble.pr1 P)) in
  let c := Preamble.pr2 (Preamble.pr2 (Preamble.pr1 P)) in
  (fun U (c : Categories.precategory_morphisms U T) (x : Categories.precategory_morphisms U a)
      (C : Epis.isEpi c) (L : Preamble.paths (Categories.compose x e) (Categories.compose c y)) =>
    Preamble.tpair _ U (Preamble.tpair _ c (Preamble.tpair _ x (PartA.make_dirprod C L)))
    : Preamble.total2 (fun U => Preamble.total2 (fun c : Categories.precategory_morphisms U T =>
        Preamble.total2 (fun x : Categories.precategory_morphisms U a =>
          PartA.dirprod (Epis.isEpi c) (Preamble.paths (Categories.compose x e) (Categories.compose c y))))))
    _ c x (@AbelianPushoutPullback.AbelianPullbackEpi2 A a T b (Epis.make_Epi _ e E) y P) (Preamble.pr1 (Preamble.pr2 P))".
#[global] Diagram Chase composite := Epis.isEpi_comp.
#[global] Diagram Chase descent := "fun A a b e (E : Epis.isEpi e) =>
  let Q : limits.cokernels.isCokernel _ _ e (limits.kernels.KernelCompZero _ (@Abelian.Kernel A a b e)) :=
    Abelian.to_EpisAreCokernels A a b (Epis.make_Epi _ e E) in Q".
#[global] Diagram Chase descent := "fun A a b e (E : Epis.isEpi e) =>
  let Q : Limits.Cokernels.isCokernel _ _ e (Limits.Kernels.KernelCompZero _ (@Abelian.Kernel A a b e)) :=
    Abelian.to_EpisAreCokernels A a b (Epis.make_Epi _ e E) in Q".

(** An element that [g] kills lies in the image of [f], and lifts along the epi onto that image. *)
#[global] Diagram Chase element := "fun A a b d f g H (E : @ShortExactSequences.isExact A a b d f g H) T y Y =>
  let K := Preamble.pr1 (E T y Y) in
  let e := Abelian.factorization1_epi A f in
  let P := Abelian.Pullbacks A _ a T (Epis.EpiArrow _ e) (Preamble.pr1 K) in
  let x := Preamble.pr1 (Preamble.pr2 (Preamble.pr1 P)) in
  let c := Preamble.pr2 (Preamble.pr2 (Preamble.pr1 P)) in
  (fun U (c : Categories.precategory_morphisms U T) (x : Categories.precategory_morphisms U a)
      (C : Epis.isEpi c) (L : Preamble.paths (Categories.compose x f) (Categories.compose c y)) =>
    Preamble.tpair _ U (Preamble.tpair _ c (Preamble.tpair _ x (PartA.make_dirprod C L)))
    : Preamble.total2 (fun U => Preamble.total2 (fun c : Categories.precategory_morphisms U T =>
        Preamble.total2 (fun x : Categories.precategory_morphisms U a =>
          PartA.dirprod (Epis.isEpi c) (Preamble.paths (Categories.compose x f) (Categories.compose c y))))))
    _ c x (@AbelianPushoutPullback.AbelianPullbackEpi2 A a T _ e (Preamble.pr1 K) P)
    ((fun i U (x : Categories.precategory_morphisms U a) c e m (k : Categories.precategory_morphisms T i)
        (F : Preamble.paths f (Categories.compose e m)) (X : Preamble.paths (Categories.compose x e) (Categories.compose c k))
        (Y : Preamble.paths (Categories.compose k m) y) =>
      PartA.pathscomp0 (PartA.maponpaths (Categories.compose x) F)
        (PartA.pathscomp0 (Categories.assoc x e m)
          (PartA.pathscomp0 (Categories.cancel_postcomposition _ _ m X)
            (PartA.pathscomp0 (Categories.assoc' c k m) (PartA.maponpaths (Categories.compose c) Y)))))
      _ _ x c _ _ (Preamble.pr1 K) (@Abelian.factorization1 A a b f) (Preamble.pr1 (Preamble.pr2 P)) (Preamble.pr2 K))".

(** The first arrow of an exact pair is an epi onto its image. *)
#[global] Diagram Chase element := "fun A a b c f g H (_ : @ShortExactSequences.isExact A a b c f g H) =>
  PartA.make_dirprod (Epis.EpiisEpi _ (Abelian.factorization1_epi A f)) (@Abelian.factorization1 A a b f)".
#[global] Diagram Chase element := "fun A (S : ShortExactSequences.ShortShortExact A) =>
  PartA.make_dirprod (Preamble.pr2 (Preamble.pr1 S))
    (Preamble.pr2 S : ShortExactSequences.isExact A _ _ (Preamble.pr2 (Preamble.pr1 S)))".

(** What a cokernel of [f] kills, the chosen cokernel kills too, and so that lies in the image of [f]. *)
#[global] Diagram Chase element := "fun A a b f (Q : limits.cokernels.Cokernel (Abelian.to_Zero (Abelian.to_Data1 A)) f) =>
  PartA.make_dirprod
    (PartA.make_dirprod (Epis.EpiisEpi _ (Abelian.factorization1_epi A f)) (@Abelian.factorization1 A a b f))
    (PartA.make_dirprod (limits.kernels.KernelisKernel _ (@Abelian.Image A a b f))
      (Preamble.pr2 (Preamble.pr1 (limits.cokernels.CokernelisCokernel _ Q _ _ (limits.cokernels.CokernelCompZero _ (@Abelian.Cokernel A a b f))))))".
#[global] Diagram Chase element := "fun A a b f (Q : Limits.Cokernels.Cokernel (Abelian.to_Zero (Abelian.to_Data1 A)) f) =>
  PartA.make_dirprod
    (PartA.make_dirprod (Epis.EpiisEpi _ (Abelian.factorization1_epi A f)) (@Abelian.factorization1 A a b f))
    (PartA.make_dirprod (Limits.Kernels.KernelisKernel _ (@Abelian.Image A a b f))
      (Preamble.pr2 (Preamble.pr1 (Limits.Cokernels.CokernelisCokernel _ Q _ _ (Limits.Cokernels.CokernelCompZero _ (@Abelian.Cokernel A a b f))))))".

#[global] Diagram Chase element :=
  Monics.MonicisMonic Epis.EpiisEpi Monics.is_iso_isMonic Epis.is_iso_isEpi Isos.z_iso_is_z_isomorphism
  Isos.z_iso_inv_after_z_iso Isos.z_iso_after_z_iso_inv
  limits.kernels.make_Kernel limits.kernels.KernelCompZero limits.kernels.KernelisKernel limits.kernels.KernelArrowisMonic
  Limits.Kernels.make_Kernel Limits.Kernels.KernelCompZero Limits.Kernels.KernelisKernel Limits.Kernels.KernelArrowisMonic
  limits.cokernels.make_Cokernel limits.cokernels.CokernelCompZero limits.cokernels.CokernelArrowisEpi
  Limits.Cokernels.make_Cokernel Limits.Cokernels.CokernelCompZero Limits.Cokernels.CokernelArrowisEpi
  limits.pullbacks.PullbackSqrCommutes limits.pullbacks.isPullback_Pullback
  Limits.Pullbacks.PullbackSqrCommutes Limits.Pullbacks.isPullback_Pullback.

#[global] Diagram Chase criterion := Abelian.monic_epi_is_iso.
#[global] Diagram Chase criterion := "fun A a b c f g H (K : forall T y (_ : _), _) =>
  (fun T y E => Preamble.pr2 (Preamble.pr2 (@Abelian.Image A a b f)) T y (K T y E))
  : @ShortExactSequences.isExact A a b c f g H".

(** An epi is the cokernel of its kernel. *)
#[global] Diagram Chase criterion := "fun A a b c f g H (E : Epis.isEpi g)
  (K : forall T y (_ : _), Preamble.paths (Categories.compose (limits.kernels.KernelArrow (@Abelian.Kernel A b c g)) y)
    (limits.zero.ZeroArrow (Abelian.to_Zero (Abelian.to_Data1 A)) _ T)) =>
  (fun T y Z => Abelian.to_EpisAreCokernels A b c (Epis.make_Epi _ g E) T y (K T y Z))
  : @limits.cokernels.isCokernel _ (Abelian.to_Zero (Abelian.to_Data1 A)) a b c f g H".
#[global] Diagram Chase criterion := "fun A a b c f g H (E : Epis.isEpi g)
  (K : forall T y (_ : _), Preamble.paths (Categories.compose (Limits.Kernels.KernelArrow (@Abelian.Kernel A b c g)) y)
    (Limits.Zero.ZeroArrow (Abelian.to_Zero (Abelian.to_Data1 A)) _ T)) =>
  (fun T y Z => Abelian.to_EpisAreCokernels A b c (Epis.make_Epi _ g E) T y (K T y Z))
  : @Limits.Cokernels.isCokernel _ (Abelian.to_Zero (Abelian.to_Data1 A)) a b c f g H".

(** The rules for elements in UniMath's abelian categories. A term counts once the modules that it names are loaded. It
    cannot count on their notations or coercions, which come only with an import. *)

From CommutativeDiagrams Require Import DiagramPlugin.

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
  Preamble.tpair _ _ (Preamble.tpair _ c (Preamble.tpair _ x (PartA.make_dirprod
    (@AbelianPushoutPullback.AbelianPullbackEpi2 A a T b (Epis.make_Epi _ e E) y P) (Preamble.pr1 (Preamble.pr2 P)))))
  : Preamble.total2 (fun T' => Preamble.total2 (fun c : Categories.precategory_morphisms T' T =>
      Preamble.total2 (fun x : Categories.precategory_morphisms T' a =>
        PartA.dirprod (Epis.isEpi c) (Preamble.paths (Categories.compose x e) (Categories.compose c y)))))".
#[global] Diagram Chase composite := Epis.isEpi_comp.
#[global] Diagram Chase descent := "fun A a b e (E : Epis.isEpi e) =>
  let Q : limits.cokernels.isCokernel _ _ e (limits.kernels.KernelCompZero _ (@Abelian.Kernel A a b e)) :=
    Abelian.to_EpisAreCokernels A a b (Epis.make_Epi _ e E) in Q".
#[global] Diagram Chase descent := "fun A a b e (E : Epis.isEpi e) =>
  let Q : Limits.Cokernels.isCokernel _ _ e (Limits.Kernels.KernelCompZero _ (@Abelian.Kernel A a b e)) :=
    Abelian.to_EpisAreCokernels A a b (Epis.make_Epi _ e E) in Q".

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

(** What [Print Assumptions] lists. That command starts afresh for each constant, which takes seconds in a large
    library. Here each proof is read once. *)

val of_global : Names.GlobRef.t -> CString.Set.t
(** The names of the axioms and admitted lemmas that it rests on, and of the definitions that the kernel has accepted
    with no check of termination or positivity. All those with no check of universes count as one, ["Type : Type"]. A
    field of a functor's parameter or of a sealed module counts as an axiom. A section variable does not. *)

(** For a goal between squares, answers the solver's requests about cells by the horizontal bicategory. The equations that
    it may use are the globular ones, with no quantifier, among the hypotheses and the named terms. *)

val layer : Layer.t

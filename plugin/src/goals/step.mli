(** The steps that open a goal. Each is a term with evars for the goals that it leaves. *)

open EConstr

type t = {
  sigma : Evd.evar_map;
  term : constr;
  goals : Evar.t list;
  wordings : string Seq.t;  (** Ordinary tactics that may do the same, best first. *)
}

val introduce : Goal.t -> t
(** Introduces every variable of a product, through definitions. *)

val change : Goal.t -> types -> string Seq.t -> t
(** Exchanges the statement for one that converts to it. *)

val of_tactic : Goal.t -> string -> t
(** Runs a tactic on the goal. Raises a Coq error if it fails or shelves something. *)

val tactic : ?times:int -> Goal.t -> string -> t option
(** What an ordinary tactic does, unless it fails, shelves a goal, or takes more than so many times the usual fuel. *)

val inductions : Goal.t -> (unit -> t option) list
(** Path induction on each equality of the context that the goal mentions, as it does in a transport, and whose right side
    is a variable. *)

val underlying : Goal.t -> t option
(** Restates an equation of a category whose homs unfold to those of another, in that other one. *)

val printed : Environ.env -> Evd.evar_map -> constr -> string Seq.t
(** The term on one line, in more and more detail. *)

val run : ?is_worded:bool -> Goal.t -> t -> Evd.evar_map * string option * Evar.t list
(** Gives the state and the goals that are left. If [is_worded], and while plain proofs are being recorded, it runs the first wording that works
    and gives that too, so that the rest of the proof is written for the very goals that the wording leaves. *)

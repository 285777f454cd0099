(** The declared monoidal categories, actegories, bicategories and symmetries.

    A structure's parameters are the first arguments of its pentagon (in a strict 2-category, of a naturality law), and the last of them is its subject, such as the
    monoidal structure itself. Its record is fitted once, to variables for them, and is a substitution from then on. *)

open EConstr

type kind = Monoidal | Actegory | Bicategory

type t = private {
  kind : kind;
  pairs : Display.t option;
      (** For the total category of a displayed structure. Each of its operands is then two arguments in a row. *)
  fields : Fields.t;
  parameters : int;
  operations : (string * Operation.t) list;  (** By the name of the field. *)
  generic : constr list option;  (** [None] if it has universes of its own, and so is fitted anew each time. *)
}

val declare : Hints.hint_locality -> kind -> Fields.written -> unit
val declare_total : Hints.hint_locality -> kind -> Fields.written -> unit
val declare_strict : Hints.hint_locality -> Fields.written -> unit
val declare_symmetry : Hints.hint_locality -> Fields.written -> unit

val current : unit -> t list
(** Those whose modules are loaded and whose fields fit, newest first. *)

val for_setting : Shape.setting -> t list
(** Those that are [current], or else those of total categories, if the setting reads them. *)

val total_operations : unit -> Names.GlobRef.t list
(** The whiskerings and structural cells of the latter. It fits nothing. *)

val is_any_loaded : unit -> bool
(** True unless [current] is sure to be empty. It fits nothing, which takes as long as several tactics. *)

val symmetries : unit -> Fields.t list

val parameters_of : Shape.setting -> Snapshots.t -> t -> constr -> constr list option
(** The parameters, if this term is a subject. *)

val instance : Shape.setting -> Snapshots.t -> t -> Shape.hom -> constr list option
(** For a structure that is declared as a [class]: the parameters of the instance that Coq finds for this category. *)

val family : Shape.setting -> Evd.evar_map -> t -> constr list -> constr
(** The hom type for these parameters, less its ends and, in a bicategory, the two objects before those. *)

val between : Evd.evar_map -> t -> constr -> constr list -> constr
(** Applies a [family] to those objects. *)

val definitions : Shape.setting -> Snapshots.t -> t -> constr list -> constr list
(** The parts of the record for these parameters. The first is the category, or the homs of a bicategory, and the last
    is the record. If a [bimap] is declared, the second has its laws. In each, the indices stand for the earlier parts, latest first. Before those, an actegory has the
    category and the record of the monoidal category that acts. *)

val acting : Shape.setting -> Snapshots.t -> constr list -> (t * constr list) option
(** The monoidal category among an actegory's parameters. *)

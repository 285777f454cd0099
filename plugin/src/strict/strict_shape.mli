(** Recognises the operations of the strict layer at the head of a term, which may have evars. *)

open EConstr

type t

val make : Shape.setting -> Strict_signature.t list -> Strict_folding.t -> t

type use = {
  signature : Strict_signature.t;
  field : string;
  operation : constr Lazy.t;  (** With its parameters. *)
  objects : constr list;  (** Of a bicategory. *)
  operands : constr array;  (** The others, in the order of the field in [DiagramCoherence.v]. *)
  factors : int;  (** Of the tensor that it is about. *)
}

val uses : t -> Evd.evar_map -> constr -> use list
(** One for each declaration that has this operation. *)

val braiding : t -> Evd.evar_map -> constr -> (Fields.t * constr * constr * constr) option
(** The declaration, the braiding less its objects, and those. *)

val is_operation : t -> Evd.evar_map -> constr -> bool
(** A composite, an identity, an image, a transport, a braiding, or any use. *)

val exposed : t -> Evd.evar_map -> constr -> constr
(** Opens what only hides the head: a definition made of operations alone, such as the tensor of two arrows, or an
    operation that is another structure's in disguise, as those of an opposite are. *)

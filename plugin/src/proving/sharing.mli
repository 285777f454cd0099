(** Local definitions for the parts of a proof that occur more than once. Coq's kernel checks a term as
    a tree, so without them a proof could grow much faster than its certificate. *)

type t

val make : unit -> t

val share : t -> EConstr.t -> EConstr.types -> EConstr.t
(** A name for the value, which later values and the body may mention. *)

val share_proof : t -> Environ.env -> Evd.evar_map -> like:EConstr.types -> EConstr.t -> EConstr.types -> EConstr.t
(** The same for a proof, which may be in [SProp]. [like] is a statement of the same sort that mentions no such name. *)

val close : t -> EConstr.t -> EConstr.t

val ascribed : Environ.env -> Evd.evar_map -> EConstr.types Lazy.t -> EConstr.t -> EConstr.t
(** A closed proof of the statement, in a form that the kernel checks sooner. The kernel substitutes each definition into the
    type of what follows it, so under many definitions that type must be only a name. *)

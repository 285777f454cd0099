val equations : Shape.setting -> Names.GlobRef.t list
(** The lemmas of [Diagram Witness] that end in an equation, such as the laws of paths between objects. *)

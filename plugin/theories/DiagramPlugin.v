(** The plugin, and the definitions that its proofs use.

    Coq gives a module's short name to whichever module of that name was loaded last, even indirectly. So each module
    that another of ours requires has a name that starts with [Diagram], and loads no module of a library. *)

Require Init.Ltac.
From CommutativeDiagrams Require DiagramCoherence DiagramLaws.
Declare ML Module "coq-commutative-diagrams.plugin".

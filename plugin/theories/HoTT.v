(** Diagrams for the HoTT library: its precategories, and its wild 1-categories. *)

From CommutativeDiagrams Require Export DiagramHoTT.

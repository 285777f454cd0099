(** Diagrams for UniMath.

    This file loads nothing of UniMath. Each name in the modules below takes effect once a module of
    that name has defined it, so one build serves every UniMath, and a part that a file does not load
    costs it nothing. Where UniMath has renamed a module, both names are listed. *)

From CommutativeDiagrams Require Export DiagramPlugin.
From CommutativeDiagrams.UniMath Require
  DiagramCategories DiagramCartesian DiagramGoals DiagramMonoidal DiagramBicategories DiagramDisplayed
  DiagramDisplayedBicategories DiagramDouble DiagramVerity DiagramAdditive DiagramChase DiagramAbelian DiagramDrawing.

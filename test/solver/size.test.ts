import { cube, grid, triangles } from "../../bench/support/shapes";
import { goals } from "./goals";

for (const [title, { context, equation }] of [
  ["a 12 × 12 grid", grid(12)],
  ["a 6-cube", cube(6)],
  ["200 triangles", triangles(200)],
] as const) {
  goals(title, `Section Shape.\n${context}`, ({ proves }) => proves("is solved within the default bound", equation));
}

const holed = grid(6);
goals("a grid with a hole", `Section Shape.\n${holed.context.replace(/Context \(face14 .*\n/, "")}`, ({ leaves }) =>
  leaves("lacks just that square", holed.equation, /Missing face: r2_2 · d2_3 = d2_2 · r3_2 /),
);

const nested = (arrow) => `${"#K (".repeat(8)}${arrow}${")".repeat(8)}`;
goals(
  "nested functors",
  "Section Shape.\nContext (C : category) (K F G : C ⟶ C) (α : F ⟹ G) (a b : C) (f : a --> b).",
  ({ proves }) => proves("are crossed by naturality", `${nested("#F f")} · ${nested("α b")} = ${nested("α a · #G f")}`),
);

/** A term as a tree, from which the engine words a label. It has no coercions and no implicit arguments. */
export interface Formula {
  /** The variable or constant at its head. For a binder or a `match`, the whole of it as Coq prints it. */
  readonly name: string;
  readonly sort?: "object" | "arrow";
  /** For what has no sort, the constant at the head of its type. Two monads are of one kind. */
  readonly kind?: string;
  /** Its declared label or its notation, which is written in place of the name. A number stands for that parameter. */
  readonly template?: readonly (string | number)[];
  /** One that the template leaves out is shown only to tell two things apart. */
  readonly parameters?: readonly Formula[];
  /** What the name or the template is applied to. */
  readonly args?: readonly Formula[];
}

/** Categories as a user might define them, each with its declaration. */

/** A record with Leibniz equality, which composes in diagram order. */
export const RECORD = `Record Cat := {
  ob :> Type;
  arr : ob -> ob -> Type;
  id a : arr a a;
  comp a b c : arr a b -> arr b c -> arr a c;
  assoc a b c d (f : arr a b) (g : arr b c) (h : arr c d) :
    comp _ _ _ f (comp _ _ _ g h) = comp _ _ _ (comp _ _ _ f g) h;
  id_left a b (f : arr a b) : comp _ _ _ (id a) f = f;
  id_right a b (f : arr a b) : comp _ _ _ f (id b) = f }.
`;

export const FIELDS = {
  hom: "arr",
  identity: "id",
  compose: "comp",
  equality: "eq",
  reflexivity: "eq_refl",
  symmetry: "eq_sym",
  transitivity: "eq_trans",
  congruence: "f_equal",
  associativity: "assoc",
  left_identity: "id_left",
  right_identity: "id_right",
};

/** A field that is `undefined` is left out. */
export function declaration(fields) {
  const given = Object.entries(fields).filter(([, name]) => name !== undefined);
  return `Diagram Category ${given.map(([field, name]) => `(${field} := ${name})`).join(" ")}.\n`;
}

export const CORE = "From CommutativeDiagrams Require Import Core.\n";

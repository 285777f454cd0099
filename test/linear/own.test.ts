import { it } from "node:test";
import { CORE, declaration, FIELDS, RECORD } from "../adapters/own";
import { accepts } from "../support/coq";

const LAWS = {
  sum_associativity: "a b (f g h : a ~> b), (f +' g) +' h = f +' (g +' h)",
  sum_commutativity: "a b (f g : a ~> b), f +' g = g +' f",
  left_zero: "a b (f : a ~> b), null a b +' f = f",
  right_zero: "a b (f : a ~> b), f = f +' null a b",
  left_negative: "a b (f : a ~> b), -' f +' f = null a b",
  right_negative: "a b (f : a ~> b), f +' -' f = null a b",
  negative_sum: "a b (f g : a ~> b), -' (f +' g) = -' f +' -' g",
  negative_negative: "a b (f : a ~> b), -' -' f = f",
  negative_zero: "a b, -' null a b = null a b",
  precompose_sum: "a b c (f : a ~> b) (g h : b ~> c), f >> (g +' h) = f >> g +' f >> h",
  postcompose_sum: "a b c (f g : a ~> b) (h : b ~> c), (f +' g) >> h = f >> h +' g >> h",
  precompose_negative: "a b c (f : a ~> b) (g : b ~> c), f >> -' g = -' (f >> g)",
  postcompose_negative: "a b c (f : a ~> b) (g : b ~> c), -' f >> g = -' (f >> g)",
  precompose_zero: "a b c (f : a ~> b), f >> null b c = null a c",
  postcompose_zero: "a b c (f : b ~> c), null a b >> f = null a c",
};

const LIBRARY = `${CORE}${RECORD}${declaration(FIELDS)}
  Notation "f >> g" := (comp _ _ _ _ f g) (at level 40, left associativity).
  Reserved Notation "f +' g" (at level 50, left associativity).
  Reserved Notation "-' f" (at level 35, right associativity).
  Reserved Notation "a ~> b" (at level 60).
  Record Ab := {
    cat :> Cat where "a ~> b" := (arr cat a b);
    plus a b : a ~> b -> a ~> b -> a ~> b where "f +' g" := (plus _ _ f g);
    opposite a b : a ~> b -> a ~> b where "-' f" := (opposite _ _ f);
    null a b : a ~> b;
    ${Object.entries(LAWS)
      .map(([name, law]) => `law_${name} : forall ${law}`)
      .join(";\n")} }.
  Notation "f +' g" := (plus _ _ _ f g).
  Notation "-' f" := (opposite _ _ _ f).
  Diagram Operation sum := plus.
  Diagram Operation negative := opposite.
  Diagram Operation zero := null.
  ${Object.keys(LAWS)
    .map((name) => `Diagram Law ${name} := law_${name}.`)
    .join("\n")}`;

/** A term in two arrows, from a seed. */
function term(next, depth) {
  if (depth === 0) return ["f", "g", "f", "g", "id A a", "null A a a"][next() % 6];
  const [left, right] = [term(next, depth - 1), term(next, depth - 1)];
  return [`(${left} +' ${right})`, `(${left} >> ${right})`, `(${left} +' -' ${right})`][next() % 3];
}

it("works in a user's own additive category, and the kernel accepts random proofs", () => {
  let seed = 1;
  const next = () => (seed = (seed * 48271) % 2147483647);
  const goals = Array.from({ length: 8 }, () => {
    const [x, y, z] = [term(next, 2), term(next, 2), term(next, 1)];
    return `Goal forall (A : Ab) (a : A) (f g p : arr A a a), p +' ${x} = ${y} -> ${z} >> p = -' (${z} >> ${x}) +' ${z} >> ${y}.
      Proof. intros. diagram solve. Qed.`;
  });
  return accepts(`${LIBRARY}\n${goals.join("\n")}\n`, { flags: [] });
});

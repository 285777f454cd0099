/** Random equations of cartesian, cartesian closed and Markov categories. Each is judged by its normal form. */
import assert from "node:assert/strict";
import { it } from "node:test";
import fc from "fast-check";
import { hasMonoidalCategories } from "../editor/goals";
import { accepts } from "../support/coq";
import { fuzzing } from "../support/fuzz";
import { parallelTerms, section } from "./lambda";

const sample = (arbitrary, numRuns) => fc.sample(arbitrary, { seed: fuzzing.seed, numRuns });

/** Each term equals its normal form, and the first two normal forms that differ are not equal. */
function lemmas(isClosed, depth) {
  const pairs = sample(parallelTerms(isClosed, depth), 8);
  const [one, other] = pairs.find(([a, b]) => a.normal !== b.normal);
  return section(
    isClosed,
    `${pairs.map(([{ written, normal }]) => `Goal ${written} = ${normal}. Proof. diagram solve only. Qed.`).join("\n")}
Goal ${one.written} = ${other.written}. Proof. Set Diagram Effort 20. Fail diagram solve only. Abort.`,
  );
}

it("decides equations of pairings and projections", () => accepts(lemmas(false, 5)));

const TOO_OLD = "this UniMath is older than these structures, which test:versions tries";

it("decides equations of abstractions and evaluations", async (t) => {
  if (!(await hasMonoidalCategories())) return t.skip(TOO_OLD);
  await accepts(lemmas(true, 3));
});

/** A tree of pairings, and arrows that regroup it, exchange its parts and drop some of them. */
const regrouped = fc.noBias(fc.infiniteStream(fc.noBias(fc.nat(839)))).map((numbers) => {
  const choose = (count) => numbers.next().value % count;
  const tree = (legs) => {
    const cut = 1 + choose(Math.max(1, legs.length - 1));
    return legs.length === 1 ? legs[0] : [tree(legs.slice(0, cut)), tree(legs.slice(cut))];
  };
  const move = ([left, right], mayDrop) => {
    const ways = [() => ["sym_mon_braiding C _ _", [right, left]]];
    if (Array.isArray(left)) {
      ways.push(() => ["mon_lassociator _ _ _", [left[0], [left[1], right]]]);
      ways.push(() => (([arrow, moved]) => [`(${arrow}) #⊗ identity _`, [moved, right]])(move(left, true)));
    }
    if (Array.isArray(right)) {
      ways.push(() => ["mon_rassociator _ _ _", [[left, right[0]], right[1]]]);
      ways.push(() => (([arrow, moved]) => [`identity _ #⊗ (${arrow})`, [left, moved]])(move(right, true)));
    }
    if (mayDrop && choose(4) === 0) return ["proj2", right];
    return ways[choose(ways.length)]();
  };
  const written = (part) => (Array.isArray(part) ? `⟨ ${part.map(written).join(", ")} ⟩` : part);
  let at = tree(["f", "g", "h", "f · p", "k", "identity a"]);
  const path = [written(at)];
  for (let count = 0; count < 6; count++) {
    const [arrow, next] = move(at, false);
    path.push(`(${arrow})`);
    at = next;
  }
  return `${path.join(" · ")} = ${written(at)}`;
});

it("decides equations of copying and deleting", async (t) => {
  if (!(await hasMonoidalCategories())) return t.skip(TOO_OLD);
  const goals = sample(regrouped, 6);
  assert(goals.some((goal) => goal.includes("proj2")));
  await accepts(`Require Import UniMath.Foundations.All UniMath.CategoryTheory.Core.Prelude.
Require Import UniMath.CategoryTheory.Monoidal.Categories UniMath.CategoryTheory.Monoidal.Structure.Symmetric.
Require Import UniMath.CategoryTheory.MarkovCategories.MarkovCategory.
From CommutativeDiagrams Require Import Loader.
Import MonoidalNotations. Local Open Scope cat. Local Open Scope moncat. Local Open Scope markov.
Section Markov.
Context (C : markov_category) (a b : C) (f g h k : a --> b) (p : b --> b).
${goals.map((goal) => `Goal ${goal}. Proof. diagram solve only. Qed.`).join("\n")}
Goal copy (a ⊗ b) · (proj2 #⊗ proj1) = sym_mon_braiding C a b. Proof. diagram solve only. Qed.
(* To run an arrow twice is not to copy its result. *)
Goal ⟨ f, f ⟩ = f · copy b. Proof. Fail diagram solve only. Abort.
End Markov.`);
});

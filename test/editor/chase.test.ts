import assert from "node:assert/strict";
import { it } from "node:test";
import type { Scene } from "../../protocol/scene";
import { proving } from "./goals";
import { edit, finish, type TestWindow } from "./window";

const PASTING = `Require Import UniMath.CategoryTheory.limits.pullbacks.
Lemma pasting (C : category) (a b c x y z : C) (f : a --> b) (g : b --> c) (i : x --> y) (j : y --> z)
  (p : a --> x) (q : b --> y) (r : c --> z) (Left : f · q = p · i) (Right : g · r = q · j)
  (Outer : f · g · r = p · (i · j)) (L : isPullback Left) (R : isPullback Right) : isPullback Outer.`;

const MIRRORED = `Require Import UniMath.CategoryTheory.limits.pullbacks.
Lemma mirrored (C : category) (a b c p : C) (f : a --> c) (g : b --> c) (s : p --> a) (t : p --> b)
  (Square : s · f = t · g) (Mirror : t · g = s · f) (P : isPullback Square) : isPullback Mirror.`;

const FOUR = `Require Import UniMath.CategoryTheory.Monics UniMath.CategoryTheory.Epis UniMath.CategoryTheory.limits.zero.
Require Import UniMath.CategoryTheory.Abelian.
Require UniMath.CategoryTheory.AbelianPushoutPullback UniMath.CategoryTheory.ShortExactSequences.
Section Four.
Context {A : AbelianPreCat}.
Local Notation "0" := (ZeroArrow (to_Zero A) _ _).
Lemma four (a b d e a' b' d' e' : A) (f : a --> b) (g : b --> d) (h : d --> e)
  (f' : a' --> b') (g' : b' --> d') (h' : d' --> e') (α : a --> a') (β : b --> b') (γ : d --> d') (δ : e --> e')
  (S1 : f · β = α · f') (S2 : g · γ = β · g') (S3 : h · δ = γ · h') (Z1 : f · g = 0) (Z2 : g · h = 0) (Z3 : f' · g' = 0)
  (E2 : ShortExactSequences.isExact A g h Z2) (E3 : ShortExactSequences.isExact A f' g' Z3)
  (Eα : isEpi α) (Mβ : isMonic β) (Mδ : isMonic δ) (t : A) (y : t --> d) (Y : y · γ = 0) : y = 0.`;

const provingFour = proving(FOUR, undefined, "Qed. End Four.");

const sceneOf = ({ view }: TestWindow) => view.scene as Scene;
const textOf = (window: TestWindow, id: string) => sceneOf(window).nodes.find((node) => node.id === id)?.text;
const corners = (window: TestWindow) =>
  sceneOf(window)
    .corners.map(({ node }) => textOf(window, node))
    .sort();
const dashed = (window: TestWindow) =>
  sceneOf(window)
    .arrows.filter(({ marks }) => marks.includes("mediating"))
    .map(({ source, target }) => `${textOf(window, source)} → ${textOf(window, target)}`)
    .sort();
const rowOf = (window: TestWindow, text: string) => sceneOf(window).nodes.find((node) => node.text === text)?.cell.row;
const cone = (window: TestWindow, name: string) =>
  ({ kind: "face", id: window.view.known.find((face) => face.name === name)?.id }) as const;

async function solveAll(window: TestWindow): Promise<void> {
  for (let [face] = window.view.open; face; [face] = window.view.open)
    await window.make({ kind: "solve", face: face.id });
}

it("opens a pullback with its test cone, and offers the arrow that a cone induces", async (t) => {
  const editing = await edit(t, proving(MIRRORED));
  const { window } = editing;
  assert.deepEqual(dashed(window), ["e → p"]);
  assert.deepEqual(corners(window), ["p"]);
  await window.take(/^Induced by P: v : e → p, with v · s = k and v · t = h/, cone(window, "H"));
  await window.take(/^The wanted arrow: .* := v/);
  await solveAll(window);
  assert.equal(window.view.verdict?.kind, "complete");
  await window.send({ kind: "undo" });
  await window.send({ kind: "undo" });
  assert.equal(window.open.length, 2);
  await window.send({ kind: "redo" });
  await window.send({ kind: "redo" });
  await finish(editing);
});

it("shows a Solve one arrow at a time, and records it as lines that do not search", async (t) => {
  const editing = await edit(t, proving(PASTING));
  const { window } = editing;
  assert.deepEqual(corners(window), ["a", "b"]);
  const [offer] = await window.offers(window.path("h"), window.path("k", "i"));
  assert.deepEqual(offer?.leaves, [{ text: "h · r = k · i · j" }]);
  await window.preview({ kind: "offer", offer: offer.id });
  await solveAll(window);
  assert.deepEqual(dashed(window), ["e → a", "e → b"]);
  const tiles = window.view.tiling?.tiles ?? [];
  assert.deepEqual(
    tiles.map(({ title }) => title),
    ["Induced by R", "Induced by L", "The wanted arrow"],
  );
  for (const { id } of tiles) await window.preview({ kind: "offer", offer: id });
  await window.send({ kind: "recordTiling" });
  assert.doesNotMatch(window.steps.join("\n"), /^solve/m);
  await finish(editing);
});

it("takes the two legs of a cone, and opens the equations of the arrow that is given", async (t) => {
  const editing = await edit(t, proving(PASTING));
  const { window } = editing;
  await window.take(/^Induced by R/, window.path("h"), window.path("k", "i"));
  await window.take(/^Induced by L/, window.path("v"), window.path("k"));
  await window.take(/^The wanted arrow: \?u := w/);
  assert.deepEqual(window.open, ["w · f · g = h", "y0 = w"]);
  await solveAll(window);
  await finish(editing);
});

it("draws exact rows as rows, and offers the lifts along an exact pair and an epi", async (t) => {
  const editing = await edit(t, provingFour);
  const { window } = editing;
  for (const row of [
    ["b", "d", "e"],
    ["a'", "b'", "d'"],
  ])
    assert.equal(new Set(row.map((node) => rowOf(window, node))).size, 1);
  await window.take(/^Lift y along g: .*leaves y · h = /, window.path("g", "h"));
  await window.make({ kind: "solve", face: window.view.face });
  await window.send({ kind: "focus", face: window.view.open[0].id });
  await window.take(/^Lift x · β along f'/, window.path("f'"));
  await window.make({ kind: "solve", face: window.view.face });
  await window.send({ kind: "focus", face: window.view.open[0].id });
  await window.take(/^Lift \S+ along α/, window.path("α"));
  await solveAll(window);
  await finish(editing);
});

it("records a chase of elements as lifts", async (t) => {
  const editing = await edit(t, provingFour);
  const { window } = editing;
  await solveAll(window);
  const tiles = window.view.tiling?.tiles ?? [];
  assert.deepEqual(
    tiles.map(({ title }) => title.replace(/.* along /, "")),
    ["g", "f'", "α"],
  );
  await window.preview({ kind: "offer", offer: tiles[1].id });
  await window.send({ kind: "recordTiling" });
  assert.equal(window.steps.filter((line) => line.startsWith("lift")).length, 3);
  await finish(editing);
});

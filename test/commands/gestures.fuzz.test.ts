/** Random sessions on a grid of four squares, recorded as the editor records them. */
import assert from "node:assert/strict";
import { it } from "node:test";
import fc from "fast-check";
import { commonPrefix, commonSuffix, occurrences, splice, subpath } from "../../engine/category/path";
import { openFaces, sidesOf } from "../../engine/diagram/diagram";
import { begin, current, record, redo, replay, runnerIn, scriptToSave, undo } from "../../engine/commands/history";
import { independentOf } from "../../engine/diagram/proofs";
import { occurrencesIn, referTo, referToPaths } from "../../engine/diagram/references";
import { start } from "../../engine/diagram/start";
import { name, term } from "../../engine/script/command";
import { printCommand } from "../../engine/script/print";
import { parseScript, printScript } from "../../engine/script/script";
import { accepts, PRELUDE } from "../support/coq";
import { slowFuzzing } from "../support/fuzz";
import { live } from "./live";

const CELLS = [0, 1].flatMap((i) => [0, 1].map((j) => [i, j]));
const LINES = [0, 1, 2].flatMap((i) => [0, 1].map((j) => [i, j]));
const ARROWS = LINES.flatMap(([i, j]) => [
  `(r${i}${j} : o ${i} ${j} --> o ${i} ${j + 1})`,
  `(d${j}${i} : o ${j} ${i} --> o ${j + 1} ${i})`,
]);
const SQUARES = CELLS.map(([i, j]) => `(S${i}${j} : r${i}${j} · d${i}${j + 1} = d${i}${j} · r${i + 1}${j})`);

/** `Thin` closes whatever is left open, and is sealed so that no diagram sees the equation in it. */
const file = (lemmas: string[]) => `${PRELUDE}
Inductive Thin (C : category) : UU := thin : (∏ (a b : C) (f g : a --> b), f = g) → Thin C.
${lemmas.join("\n")}`;

const lemma = (n: number, context: string[], proof: string) => `
Lemma grid${n} (C : category) (T : Thin C) (F : C ⟶ C) (o : nat → nat → C) ${context.join(" ")}
  : r00 · (r01 · d02) · d12 = d00 · identity _ · (d10 · (r20 · r21)).
Proof. ${proof}`;

/** Each gesture makes a valid command out of a diagram and some choices, or nothing where it does not apply. */
function gestures(coq, diagram, pick, step) {
  const { terms } = coq;
  const face = pick(openFaces(diagram));
  const any = pick([...diagram.faces]);
  const refer = (sort, id) => referTo(coq, diagram, { sort, id });
  const paths = async (...some) => (await referToPaths(coq, diagram, some)).map((ref) => [ref]);
  /** A face that fits somewhere on the path, in some direction. */
  const move = (path) =>
    pick(
      [...diagram.faces]
        .filter((by) => independentOf(diagram, face.id)(by.proof) && by.status !== "open")
        .flatMap((by) => [
          { by, from: by.left, to: by.right },
          { by, from: by.right, to: by.left },
        ])
        .flatMap((use) => occurrences(terms, path, use.from).map((at) => ({ ...use, at }))),
    );
  const view = [
    async () => ({
      kind: pick(["hide", "reveal"]),
      sort: "node",
      element: await refer("node", pick([...diagram.nodes.keys()])),
    }),
    async () => ({ kind: pick(["hide", "reveal"]), sort: "face", element: await refer("face", any.id) }),
    async () => ({ kind: "split", arrow: await refer("morphism", pick([...diagram.arrows.keys()])) }),
    async () => ({ kind: "map", face: await refer("face", any.id), functor: term("F"), as: name(`Image${step}`) }),
  ];
  if (!face) return view;
  const sides = sidesOf(face);
  const side = pick(["left", "right"]);
  const path = sides[side];
  const rewrite = async () => {
    const use = move(path);
    if (!use) return undefined;
    const [from, to] = await paths(use.from, use.to);
    const at =
      1 + occurrencesIn(terms, face, use.from).findIndex((place) => place.side === side && place.at === use.at);
    return { kind: "rewrite", from, to, by: [await refer("face", use.by.id)], face: await refer("face", face.id), at };
  };
  const unknown = [...diagram.arrows.values()].find(({ term }) => terms.term(term).hole);
  return [
    ...view,
    rewrite,
    rewrite,
    rewrite,
    async () => ({ kind: "push", face: await refer("face", face.id), count: Math.min(1, commonPrefix(sides)) }),
    async () => ({ kind: "pull", face: await refer("face", face.id), count: commonSuffix(sides) }),
    async () => ({ kind: "shrink", face: await refer("face", face.id) }),
    async () => {
      const use = move(path);
      if (!use) return undefined;
      const [left, right] = await paths(path, splice(path, use.at, use.from.arrows.length, use.to));
      return { kind: "state", equation: { kind: "paths", left, right }, by: [], as: name(`Stated${step}`) };
    },
    async () => {
      const middle = unknown && terms.path(unknown.term);
      if (middle?.source !== path.source || middle.target !== path.target) return undefined;
      const [left, through, right] = await paths(sides.left, middle, sides.right);
      const cut = (left, right) => ({ before: [], left, right, after: [] });
      return { kind: "decompose", face: await refer("face", face.id), cuts: [cut(left, through), cut(through, right)] };
    },
    async () =>
      unknown
        ? undefined
        : {
            kind: "draw",
            from: await refer("node", path.source),
            to: await refer("node", path.target),
            as: name(`u${step}`),
          },
    async () => (unknown ? fill(coq, diagram, unknown) : undefined),
    async () => {
      const [[composite]] = await paths(subpath(terms, path, 0, Math.min(2, path.arrows.length)));
      return { kind: "insert", sort: "morphism", term: composite };
    },
  ];
}

/** Merges an unknown arrow with a path that was parallel to it when it was drawn. */
async function fill(coq, diagram, unknown) {
  const { source, target } = coq.terms.term(unknown.term);
  const parallel = [...diagram.faces]
    .flatMap((face) => [face.left, face.right])
    .find((path) => path.source === source && path.target === target && !path.arrows.includes(unknown.term));
  const [second] = await referToPaths(coq, diagram, [parallel]);
  return { kind: "merge", first: await referTo(coq, diagram, { sort: "morphism", id: unknown.term }), second };
}

/** All that a user sees of a state. Term ids are left out: an unknown arrow gets a new one each time it is drawn. */
const summary = ({ nodes, arrows, faces, ended }) => ({
  ended,
  elements: [...nodes.values(), ...arrows.values()].map(({ name, visibility }) => `${name} ${visibility}`),
  faces: [...faces].map((face) => {
    const { left, right } = sidesOf(face);
    return [
      face.name,
      face.status,
      face.visibility,
      [left, right].map((side) => side.arrows.map((id) => arrows.get(id).name)),
    ];
  }),
});

async function session(coq, steps: number[][]) {
  const { diagram: initial } = await start(coq);
  let history = begin(initial, { lines: [] });
  const perform = async (command) => {
    const before = current(history);
    const seen = summary(before);
    const result = await record(runnerIn(coq), history, command);
    assert.equal(result.kind, "history", `${printScript(history.script)}${printCommand(command)}\n${result.message}`);
    ({ history } = result);
    assert.deepEqual(summary(current(undo(history))), seen);
    assert.deepEqual(summary(current(await redo(runnerIn(coq), undo(history)))), summary(current(history)));
  };
  for (const [step, choices] of steps.entries()) {
    const pick = (options) => options[(choices.push(choices.shift()), choices[0]) % options.length];
    if (choices[0] % 13 === 0) history = undo(history);
    const command = await pick(gestures(coq, current(history), pick, step))();
    if (command) await perform(command);
  }
  const unknown = [...current(history).arrows.values()].find(({ term }) => coq.terms.term(term).hole);
  if (unknown) await perform(await fill(coq, current(history), unknown));
  await perform({ kind: "succeed" });

  const text = printScript(scriptToSave(history));
  const replayed = await replay(coq, begin(initial, parseScript(text).script));
  assert.deepEqual(summary(current(replayed)), summary(current(history)), text);
  assert.equal(printScript(scriptToSave(replayed)), text);
  return text;
}

const sessions = fc.array(
  fc.array(fc.array(fc.nat(9999), { minLength: 7, maxLength: 7 }), { minLength: 10, maxLength: 30 }),
  { minLength: 25, maxLength: 25 },
);

it("undoes each gesture, and records a script that Coq accepts even in another context", async () => {
  const property = fc.asyncProperty(fc.noBias(fc.noShrink(sessions)), async (all) => {
    const scripts: string[] = [];
    const recording = all.map((_, n) => lemma(n, [...ARROWS, ...SQUARES], "diagram run. Abort."));
    await live(file(recording), async (coq) => void scripts.push(await session(coq, all[scripts.length])));

    const changed = [
      "(extra : o 0 0 --> o 1 1)",
      ...ARROWS.toReversed(),
      "(p0 : extra = r00 · d01)",
      ...SQUARES.toReversed(),
    ];
    const replaying = all.map((_, n) =>
      lemma(n, changed, `diagram run "${n}.diag". all: induction T as [T]; apply T. Qed.`),
    );
    await accepts(file(replaying), { files: Object.fromEntries(scripts.map((text, n) => [`${n}.diag`, text])) });
  });
  await fc.assert(property, slowFuzzing(1));
});

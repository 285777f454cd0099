/** What the editor asks of a state: its suggestions, the lines to record, and what it still owes. */
import assert from "node:assert/strict";
import { it } from "node:test";
import { begin, current, replay } from "../../engine/commands/history";
import { replayable } from "../../engine/commands/record";
import { faceOf } from "../../engine/diagram/diagram";
import { owed } from "../../engine/diagram/proofs";
import { start } from "../../engine/diagram/start";
import { term } from "../../engine/script/command";
import { parseScript } from "../../engine/script/script";
import { suggest } from "../../engine/solver/suggest";
import { PRELUDE } from "../support/coq";
import { live } from "./live";

const atGoal = (statement, visit) =>
  live(
    `${PRELUDE}Goal ∏ (C : category) (a b : C) (f g : a --> b), ${statement}. intros. diagram run. Abort.`,
    async (coq) => visit(coq, (await start(coq)).diagram),
  );

it("records a lemma's name alone where the two paths determine its arguments", () =>
  atGoal("∏ (F G : C ⟶ C) (α : F ⟹ G), # F f · α b = α a · # G f", async (coq, diagram) => {
    const by = [term("nat_trans_ax")];
    assert.deepEqual(await replayable(coq, diagram, faceOf(diagram, diagram.goal), by), by);
  }));

it("records the arguments where only the search could guess them", () =>
  atGoal(
    "∏ (c : C) (k : b --> c) (E : f · k = g · k) (any : ∏ m : b --> c, f · m = g · m → f = g), f = g",
    async (coq, diagram) => {
      const by = await replayable(coq, diagram, faceOf(diagram, diagram.goal), [term("any"), term("E")]);
      assert.deepEqual(by, [term("any k"), term("E")]);
    },
  ));

it("suggests a hypothesis that spells its arrows through a record", () =>
  atGoal(
    `∏ (F : C ⟶ C) (s t : ∏ x : C, x --> x) (H : ∏ x, dirprod_pr1 (make_dirprod s t) x · dirprod_pr2 (make_dirprod s t) x = identity x),
      # F (s a) · # F (t a) = identity (F a)`,
    async (coq, diagram) => {
      const resources = { snapshot: 0, known: [], hypotheses: coq.call.context.rules, using: [], library: "none" };
      const found = await suggest(coq, faceOf(diagram, diagram.goal).left, resources);
      assert(found.some(({ by, result }) => by === "H" && result.arrows.length === 0));
    },
  ));

it("lists an unknown arrow as owed until a step fills it", () =>
  atGoal("f = g → f = g", async (coq, diagram) => {
    const after = async (text) => {
      const history = await replay(coq, begin(diagram, parseScript(text).script));
      assert.equal(history.failure, undefined);
      return (await owed(coq, current(history))).value.map(({ kind }) => kind);
    };
    const through = 'draw a to b as u\nstate "f = ?u" as First\nrewrite f to u by First in Goal-0\n';
    assert.deepEqual(await after(through), ["arrow"]);
    assert.deepEqual(await after(`${through}merge u g`), []);
  }));

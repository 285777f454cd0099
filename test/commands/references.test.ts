import assert from "node:assert/strict";
import { it } from "node:test";
import { element } from "../../engine/commands/resolve";
import { Transaction } from "../../engine/diagram/transaction";
import { begin, current, replay } from "../../engine/commands/history";
import { referTo } from "../../engine/diagram/references";
import { start } from "../../engine/diagram/start";
import { printRef } from "../../engine/script/print";
import { parseScript } from "../../engine/script/script";
import { PRELUDE } from "../support/coq";
import { live } from "./live";

const GOAL = `(C D : category) (F G : C ⟶ D) (α : F ⟹ G) (a b : C) (i : z_iso a b) (f : a --> b) (g : b --> a)
  (Inverse : is_inverse_in_precat f g) (H : pr1 i = f) (monic : ∏ (u v : a --> b) (E : u · g = v · g), u = v)
  : # F (f · g) · # F i · α b = α a · # G f`;

const SCRIPT = `
  draw a to b as u
  draw b to a
  state "f · g · f = f"
  state "g · f · g = g" as Named
  apply monic u:f v:u
  apply "nat_trans_ax α" f:f
  insert equality "z_iso_inv_after_z_iso i"
  insert morphism "f · g"
  map H by F
  rewrite "# F i" to "# F f" by H
  shrink Named
  state "f · g · f = f" as Twin
  shrink Twin`;

it("refers to each element by a line that leads back to it, and by a generated name only as a last resort", () =>
  live(`${PRELUDE} Lemma it ${GOAL}. Proof. diagram run. Abort.`, async (coq) => {
    const history = await replay(coq, begin((await start(coq)).diagram, parseScript(SCRIPT).script));
    assert.equal(history.failure?.message, undefined);
    const diagram = current(history);
    const elements = [
      ...[...diagram.nodes.keys()].map((id) => ({ sort: "node", id })),
      ...[...diagram.arrows.keys()].map((id) => ({ sort: "morphism", id })),
      ...[...diagram.faces.keys()].map((id) => ({ sort: "face", id })),
    ];
    const astray: string[] = [];
    const bare: string[] = [];
    for (const wanted of elements) {
      const ref = await referTo(coq, diagram, wanted);
      const found = await element(new Transaction(coq, diagram), ref, wanted.sort).catch(({ message }) => ({
        message,
      }));
      if (found.id !== wanted.id) astray.push(`${printRef(ref)} ${found.message ?? ""}`);
      if (ref.kind === "name") bare.push(ref.text);
    }
    assert.deepEqual(astray, []);
    assert.deepEqual(bare, ["Goal-0", "Named", "former-1", "Twin"]);
  }));

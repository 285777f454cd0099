/** A law that the plugin has never heard of needs a declaration and a step of the engine, and no OCaml. */
import assert from "node:assert/strict";
import { it } from "node:test";
import { CORE, declaration, FIELDS, RECORD } from "../adapters/own";
import { compile } from "../support/coq";
import { impostor } from "./impostor";

const DAGGER = `${CORE}${RECORD}${declaration(FIELDS)}
Record Dagger (C : Cat) := {
  dagger a b : arr C a b -> arr C b a;
  involutive b a f : f = dagger b a (dagger a b f) }.
Diagram Operation dagger := dagger.
`;

const ENGINE = `const [outer, inner] = ask("coq/applications", { objects: [], terms: [call.goal.left] }).value;
  const [a, b, f] = [{ object: 0 }, { object: 1 }, 0];
  const dagger = (...operands) => ({ operation: outer.operation, operands });
  const law = { names: ["involution"], arrows: [[a, b]], left: dagger(b, a, dagger(a, b, f)), right: f };
  const certificate = { terms: [], laws: [law], steps: [{ kind: "law", law: 0, args: [inner.operands[2]] }], root: 0 };
  const answer = ask("coq/conclude", { certificate });
  finish(answer.kind === "refusal" ? { kind: "failed", message: answer.reason } : { kind: "done" });`;

const prove = async (law: string) =>
  compile(
    `${DAGGER}${law} Goal forall C (D : Dagger C) a b f, dagger C D b a (dagger C D a b f) = f. intros. diagram exec "". Qed.`,
    {
      flags: [],
      env: { COMDIAG_ENGINE: await impostor(ENGINE) },
    },
  );

it("proves a law of the engine's by the lemma that is declared for it, in whatever order and direction", async () => {
  const { ok, output } = await prove("Diagram Law involution := id_left involutive.");
  assert(ok, output);
});

it("names the law if no declared lemma proves it", async () =>
  assert.match(
    (await prove("Diagram Law involution := id_left.")).stderr.replace(/\s+/g, " "),
    /needs the law involution/,
  ));

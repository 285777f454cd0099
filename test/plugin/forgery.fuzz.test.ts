/** A hostile engine may make a tactic fail. It must never close a goal that is false, nor bring Coq down. */
import assert from "node:assert/strict";
import { it } from "node:test";
import fc from "fast-check";
import { accepts, SHOW_FAILURES } from "../support/coq";
import { slowFuzzing } from "../support/fuzz";
import { impostor, SQUARE, survives } from "./impostor";

const CONTEXT =
  "(F : C ⟶ C) (u v : a --> a) (op : a --> a → a --> a) (H : #F (u · v) = #F (op v)) (K : u = v → op u = v)";

/** Offers each certificate for `op u = v`, and returns what the plugin said. `L` and `R` stand for the goal's sides. */
async function offer(certificates: readonly unknown[]) {
  const text = JSON.stringify(certificates)
    .replaceAll('"L"', "call.paths.goal.left")
    .replaceAll('"R"', "call.paths.goal.right");
  const engine = await impostor(`fs.rmSync(started, { force: true });
    const answer = ask("coq/conclude", { at: { goal: 0, reading: 0 }, certificate: ${text}[call.place.line - 100] });
    finish(answer.kind === "refusal" ? { kind: "failed", message: answer.reason } : { kind: "solved", ...answer.value });`);
  const tries = certificates.map(
    () => `Goal ∏ ${CONTEXT}, op u = v. intros. Fail (diagram solve; gfail 0 "goals remain"). Abort.`,
  );
  const { stdout } = await accepts(SQUARE + "\n".repeat(100 - SQUARE.split("\n").length) + tries.join("\n"), {
    ...SHOW_FAILURES,
    env: { COMDIAG_ENGINE: engine },
  });
  return stdout
    .split("indeed failed with message:")
    .slice(1)
    .map((message) => message.replace(/\s+/g, " "));
}

const certificate = (...steps: unknown[]) => ({ terms: [], steps, root: steps.length - 1 });
const same = (term: string) => ({ kind: "conversion", left: term, right: term });

it("refuses each forged step, and says what is wrong with it", async () => {
  const forgeries = [
    [certificate({ kind: "conversion", left: "L", right: "R" }), /two terms do not convert/],
    [certificate(same("L")), /another equation than the goal/],
    [certificate({ kind: "fact", fact: 0, premises: [] }), /another equation than the goal/],
    [certificate({ kind: "fact", fact: 1, premises: [] }), /wrong number of premises/],
    [certificate(same("R"), { kind: "fact", fact: 1, premises: [0] }), /a premise is not the lemma's/],
    [certificate({ kind: "fact", fact: 1, premises: [0] }), /there is no step 0/],
    [certificate(same("L"), same("R"), { kind: "transitivity", first: 0, second: 1 }), /two steps do not meet/],
    [certificate({ kind: "spread", image: "L" }), /spread over one arrow/],
    [certificate({ kind: "congruence", from: 0, to: 1, args: [null] }), /two operators differ/],
    [certificate({ kind: "axiom" }), /there is no step axiom/],
    [certificate({ kind: "goal", left: "L", right: "R", rank: 0 }), /goals remain/],
  ] as const;
  const messages = await offer(forgeries.map(([forged]) => forged));
  assert.equal(messages.length, forgeries.length);
  forgeries.forEach(([, expected], i) => assert.match(messages[i], expected));
});

it("closes nothing when the engine says done without a proof", async () => {
  const env = { COMDIAG_ENGINE: await impostor("finish({ kind: 'done' })") };
  await accepts(`${SQUARE}Goal f · q = p · h. diagram solve. Fail Qed. Abort.`, { env });
});

it("refuses random certificates", () => {
  const [term, earlier] = [fc.oneof(fc.constantFrom("L", "R"), fc.integer({ min: -2, max: 9 })), fc.nat(1)];
  const kind = fc.constantFrom(
    "fact",
    "conversion",
    "symmetry",
    "transitivity",
    "prefix",
    "suffix",
    "associativity",
    "leftIdentity",
    "rightIdentity",
    "spread",
    "congruence",
  );
  const step = fc.record({
    kind,
    fact: earlier,
    premises: fc.array(earlier, { maxLength: 1 }),
    left: term,
    right: term,
    of: earlier,
    first: earlier,
    second: earlier,
    before: term,
    after: term,
    f: term,
    g: term,
    h: term,
    image: term,
    from: fc.nat(3),
    to: fc.nat(3),
    args: fc.array(fc.option(earlier), { maxLength: 1 }),
  });
  const forged = fc.record({
    terms: fc.constant([["L", "R"], { identity: 0 }]),
    steps: fc.array(step, { minLength: 1, maxLength: 3 }).map((steps) => [same("L"), same("R"), ...steps]),
    root: fc.constant(2),
  });
  const property = fc.asyncProperty(fc.array(forged, { minLength: 60, maxLength: 60 }), async (batch) => {
    const messages = await offer(batch);
    assert.equal(messages.length, batch.length);
    for (const message of messages) assert.doesNotMatch(message, /goals remain|Anomaly/);
  });
  return fc.assert(property, { ...slowFuzzing(1), endOnFailure: true });
});

it("survives any bytes in place of a message", () => {
  const pieces = fc.constantFrom(
    "Content-Length: ",
    "content-type: x\r\n",
    "2",
    "-1",
    "0x10",
    "\r\n",
    "\n",
    "{}",
    "[",
    '"',
    "\\",
    "null",
    "\0",
    "é",
  );
  const property = fc.asyncProperty(fc.array(fc.oneof(pieces, fc.string()), { maxLength: 12 }), async (parts) => {
    const { ok, output, message } = await survives(
      await impostor(`write(${JSON.stringify(parts.join(""))}); process.exit(0)`),
    );
    assert(ok, output);
    assert.match(message, /The diagram engine/);
  });
  return fc.assert(property, slowFuzzing(6));
});

/** What must work on every library. Each one spells the same few notations, and the goals are written in those. */
import assert from "node:assert/strict";
import { once } from "node:events";
import { createServer } from "node:net";
import { join } from "node:path";
import { it } from "node:test";
import { TestWindow } from "../editor/window";
import { extracted } from "../plain/extract";
import { accepts, coqc, refuses, temporaryDirectory } from "../support/coq";

export interface Library {
  readonly flags: readonly string[];
  /** Imports, and the notations `a ~> b`, `f >> g` (first f, then g), `f == g`, `one a`. */
  readonly header: string;
  /** Assumes categories `C` and `D`, functors `F` and `G` between them (`Fm` and `Gm` on arrows), and a natural transformation `alpha`. */
  readonly context: string;
}

const SQUARES = `(a b c x y z : C) (f : a ~> b) (g : b ~> c) (h : x ~> y) (k : y ~> z)
  (p : a ~> x) (q : b ~> y) (r : c ~> z)`;
const PASTING = `${SQUARES} (Left : f >> q == p >> h) (Right : g >> r == q >> k) : (f >> g) >> r == (p >> h) >> k`;

const fileOf = ({ header, context }: Library, statement, proof) =>
  `${header}\nSection Test.\n${context}\nLemma goal ${statement}.\nProof. ${proof} Qed.\nEnd Test.\nPrint Assumptions goal.\n`;

function isProvedInTheEditor(library: Library) {
  const { flags } = library;
  it("is proved in the editor, by pointing", async (t) => {
    const directory = temporaryDirectory({ "Test.v": fileOf(library, PASTING, 'diagram run "proof.diag".') });
    const COMDIAG_WINDOW = join(directory, "window.sock");
    const server = createServer().listen(COMDIAG_WINDOW).unref();
    const env = { COMDIAG_WINDOW, COMDIAG_UI: "vscode", CI: undefined, XDG_STATE_HOME: directory };
    const editing = coqc(directory, "Test.v", { flags, env, timeout: 300_000 });
    const point = async () => {
      const [engine] = await once(server, "connection");
      t.after(() => engine.destroy());
      const window = await new TestWindow(engine).ready();
      await window.take(/^Right/, window.path("g", "r"));
      await window.take(/^Left/, window.path("f", "q"));
      await window.send({ kind: "finish" });
    };
    await Promise.all([point(), editing.then(({ ok, output }) => assert(ok, output))]);
    const replay = await coqc(directory, "Test.v", { flags });
    assert(replay.ok, replay.output);
  });
}

/** Declares the tests, and returns `proves` for those of one library alone. */
export function behavesAsAnyLibrary(library: Library) {
  const { flags } = library;
  const file = (statement, proof) => fileOf(library, statement, proof);

  async function proves(statement, proof = "diagram solve.", files = {}) {
    const result = await accepts(file(statement, proof), { flags, files });
    assert.match(result.stdout, /Closed under the global context/);
    return result;
  }

  it("pastes two squares", () => proves(PASTING));

  it("drops identities and moves brackets", () =>
    proves(`${SQUARES} : (one a >> f) >> (g >> (one c >> r)) == ((f >> one b) >> g) >> (r >> one z)`));

  it("carries a square through a functor", () =>
    proves(`${SQUARES} (Square : f >> q == p >> h) : Fm f >> Fm (q >> one y) == Fm (one a) >> (Fm p >> Fm h)`));

  it("knows naturality", () => proves(`${SQUARES} : Fm f >> (alpha b >> Gm g) == alpha a >> Gm (f >> g)`));

  it("uses a quantified hypothesis", () =>
    proves(`(a b : C) (e : b ~> b) (f : a ~> b) (Absorb : forall x (g : x ~> b), g >> e == g) : f >> (e >> e) == f`));

  it("refuses a false goal, and says what is missing", () =>
    refuses(
      file(`${SQUARES} (Right : g >> r == q >> k) : (f >> g) >> r == (p >> h) >> k`, "diagram solve."),
      /f.*q.*p.*h/,
      { flags },
    ));

  it("replays a script", () =>
    proves(PASTING, 'diagram run "pasting.diag".', {
      "pasting.diag":
        'version 1\nrewrite "g >> r" to "q >> k" by "Right"\nrewrite "f >> q" to "p >> h" by "Left"\nsucceed\n',
    }));

  it("writes plain proofs that need no plugin", async () => {
    const goal = `${SQUARES} (E : f >> q == p >> h) : Fm (one a >> f) >> (alpha b >> Gm q) == alpha a >> Gm (p >> h)`;
    assert.doesNotMatch(await extracted(file(goal, "diagram solve."), {}, flags), /diagram|[( ]@\w/i);
  });

  it("hands an open face to Coq", () =>
    proves(
      PASTING,
      'diagram exec "rewrite ""g >> r"" to ""q >> k"" by ""Right""\nshrink Goal-0\nsucceed". exact Left.',
    ));

  it("draws the goal", async () => {
    const { read } = await proves(PASTING, 'diagram export "goal.svg". diagram export "goal.tex". diagram solve.');
    assert.match(read("goal.svg"), /^<svg /m);
    assert.equal(read("goal.tex").match(/\\arrow/g).length, 7);
  });

  isProvedInTheEditor(library);

  return proves;
}

/** The same in fewer runs of Coq, for a context that has only the category `C`. `more` are further sentences. */
export function worksInEveryTactic(library: Library, more = "") {
  const { flags, header, context } = library;
  const lemmas = (...proofs: [string, string][]) =>
    proofs.map(([statement, proof], i) => `Lemma goal${i} ${statement}.\nProof. ${proof} Qed.\n`).join("");
  const file = (text: string) => `${header}\nSection Test.\n${context}\n${text}\nEnd Test.\n`;
  const rewrite = 'rewrite ""g >> r"" to ""q >> k"" by ""Right""';

  it("works in every tactic", async () => {
    const absorbs = "(a b : C) (e : b ~> b) (f : a ~> b) (Absorb : forall x (g : x ~> b), g >> e == g)";
    const text = lemmas(
      [PASTING, 'diagram export "goal.tex". diagram suggest.'],
      [PASTING, `diagram exec "${rewrite}\nshrink Goal-0\nsucceed". exact Left.`],
      [PASTING, "revert Left. Fail (intros _; diagram solve). intro Left. diagram solve."],
      [PASTING.replace("(Left : f >> q == p >> h)", "(No : False)"), "diagram norm. destruct No."],
      [`${absorbs} : one a >> f >> (e >> e) == f`, "diagram solve."],
    );
    const { read } = await accepts(file(text + more), { flags });
    assert.equal(read("goal.tex").match(/\\arrow/g).length, 7);
  });

  it("writes plain proofs that need no plugin", async () => {
    const plain = await extracted(file(lemmas([PASTING, "diagram solve."])), {}, flags);
    assert.doesNotMatch(plain, /diagram/i);
  });

  isProvedInTheEditor(library);
}

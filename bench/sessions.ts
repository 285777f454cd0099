/**
 * `npm run bench sessions [-- OPTION...]` works lemmas of the installed UniMath through the editor: it opens each, takes
 * each of the first nine suggestions, solves, records the rewrites, exports and finishes. A fresh Coq then replays the
 * scripts. `--keep DIRECTORY` leaves the scripts and the pictures there.
 */
import { once } from "node:events";
import { mkdirSync, writeFileSync } from "node:fs";
import { createServer, type Socket } from "node:net";
import { join } from "node:path";
import { WINDOW_VARIABLE } from "../protocol/editor";
import { main, report } from "../scripts/lib/script";
import { TestWindow } from "../test/editor/window";
import type { Lemma } from "../test/library/lemmas";
import { eachFile, type Reader } from "../test/library/reader";
import { temporaryDirectory } from "../test/support/coq";
import { drive, type Session } from "./support/drive";
import { median, percentile, printTable } from "./support/measure";
import { sample } from "./support/sample";

function print(sessions: readonly Session[], replayed: number): void {
  const count = (holds: (session: Session) => boolean): number => sessions.filter(holds).length;
  printTable(
    ["", "goals"],
    [
      ["that the tactic closes", sessions.length],
      ["finished in the editor, and replayed", replayed],
      ["with lines that need no search", count(({ isSolved, searches }) => isSolved && searches === 0)],
      ["whose first nine suggestions can all be taken", count(({ refused }) => refused.length === 0)],
      ["with a step of the solver's proof among the first three", count(({ rank = Infinity }) => rank <= 3)],
      ["with a code point in their TikZ", count(({ exports }) => exports.some(({ text }) => text.includes("[U{+}")))],
    ],
  );
  const times = {
    opening: sessions.map(({ opening }) => opening),
    "pointing at a suggestion": sessions.flatMap(({ previews }) => previews),
    "clicking it": sessions.flatMap(({ gestures }) => gestures),
  };
  printTable(
    ["", "median, ms", "95th percentile, ms"],
    Object.entries(times).map(([name, samples]) => [name, median(samples), percentile(samples, 0.95)]),
  );
}

main(async (args) => {
  const { lemmas, timeout, keep = temporaryDirectory() } = await sample(args, 60);
  mkdirSync(keep, { recursive: true });
  const socket = join(temporaryDirectory(), "window.sock");
  const server = createServer().listen(socket).unref();
  const sessions = new Map<Lemma, Session>();
  const stemOf = ({ file, name }: Lemma): string => join(keep, `${file.replaceAll("/", ".")}-${name}`);

  const work = async (reader: Reader, lemma: Lemma): Promise<void> => {
    const tactic = await reader.solveWithNames(lemma);
    const solved = await reader.attempt(lemma.start, [`Timeout ${timeout} ${tactic}.`, "Qed."]);
    if (solved.reply.kind !== "accepted") return;
    const abandoned = new AbortController();
    const driving = once(server, "connection", abandoned).then(([engine]) =>
      drive(new TestWindow(engine as Socket), tactic.match(/@[^\s,]+/g) ?? []),
    );
    await reader.attempt(lemma.start, [`diagram edit "${stemOf(lemma)}.diag".`]);
    abandoned.abort();
    // A goal with no equation between morphisms opens no window.
    const session = await driving.catch((error: unknown) => void report(`${lemma.name}: ${String(error)}`));
    if (!session) return;
    sessions.set(lemma, session);
    for (const [i, { format, text }] of session.exports.entries())
      writeFileSync(`${stemOf(lemma)}-${i}.${format}`, text);
    for (const problem of [...session.refused, ...session.problems]) report(`${lemma.name}: ${problem}`);
  };
  const env = { COMDIAG_UI: "vscode", [WINDOW_VARIABLE]: socket, XDG_STATE_HOME: temporaryDirectory() };
  await eachFile(
    lemmas,
    async (reader, own) => {
      for (const lemma of own) await work(reader, lemma);
    },
    { env, jobs: 1 },
  );

  let replayed = 0;
  await eachFile([...sessions.keys()], async (reader, own) => {
    for (const lemma of own) {
      const { reply } = await reader.attempt(lemma.start, [`diagram run "${stemOf(lemma)}.diag".`, "Qed."]);
      if (reply.kind === "accepted") replayed++;
    }
  });
  print([...sessions.values()], replayed);
});

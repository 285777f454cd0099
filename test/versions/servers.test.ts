/** What language servers do to the Coq that they link, each done here by a small OCaml plugin in a real `coqc`. */
import assert from "node:assert/strict";
import { chmodSync, readFileSync, readdirSync } from "node:fs";
import { delimiter, join } from "node:path";
import { before, it } from "node:test";
import { run, shellWord } from "../../engine/install/programs";
import { findToplevel } from "../../engine/project/programs";
import { accepts, compile, coqEnvironment, refuses, temporaryDirectory, writeFiles } from "../support/coq";
import { succeeds } from "../support/user";
import { BROKEN_SCRIPT, CATEGORY, SCRIPT, proofBy } from "./projects";

const STAND_INS = {
  sampling: "let _ = Gc.Memprof.start ~sampling_rate:1e-4 Gc.Memprof.null_tracker",
  // VsRocq's main thread waits in select while another runs Coq, and a signal there ends it.
  selecting: `let _ = Gc.Memprof.start ~sampling_rate:1e-4 Gc.Memprof.null_tracker
    let coq = Thread.sigmask SIG_BLOCK [ Sys.sigprof; Sys.sigalrm ]
    let wait () = ignore (Thread.sigmask SIG_SETMASK coq); try ignore (Unix.select [] [] [] (-1.)) with _ -> Unix._exit 8
    let _ = Thread.create wait ()`,
  // As memprof-limits does: it looks for an interrupt at sampled allocations only.
  interrupting: `let look _ = if Sys.file_exists "interrupt" then (prerr_endline "interrupted"; Unix._exit 7) else None
    let _ = Gc.Memprof.start ~sampling_rate:1e-4 { Gc.Memprof.null_tracker with alloc_major = look }`,
  // The worker runs the rest of the file, and then its parent does.
  forking:
    "let () = match Unix.fork () with 0 -> () | worker -> if snd (Unix.waitpid [] worker) <> WEXITED 0 then exit 1",
  lsp: 'let () = Findlib.record_package Record_core "coq-lsp.fleche"',
  vsrocq: 'let () = Findlib.record_package Record_core "vsrocq-language-server.dm"',
};

const library = temporaryDirectory();
const under = (name) => `Declare ML Module "stand-in.${name}".\n`;
let options;

before(async () => {
  const env = await coqEnvironment();
  const names = Object.keys(STAND_INS);
  writeFiles(join(library, "stand-in"), {
    META: names.map((name) => `package "${name}" (plugin(native) = "${name}_server.cmxs")`).join("\n"),
    ...Object.fromEntries(names.map((name) => [`${name}_server.ml`, STAND_INS[name]])),
  });
  const commands = names.map(
    (name) =>
      `ocamlfind ocamlopt -w -a -thread -package unix,findlib,threads.posix -shared -o ${name}_server.cmxs ${name}_server.ml`,
  );
  await succeeds(commands.join("\n"), join(library, "stand-in"), env);
  options = { flags: [], env: { OCAMLPATH: library + delimiter + env.OCAMLPATH } };
});

/** Options with an engine that first runs these shell commands. */
async function withEngine(commands) {
  const engine = join(temporaryDirectory(), "engine");
  writeFiles("/", { [engine]: `#!/bin/sh\n${commands}\nexec ${shellWord((await coqEnvironment()).COMDIAG_ENGINE)}\n` });
  chmodSync(engine, 0o755);
  return { ...options, env: { ...options.env, COMDIAG_ENGINE: engine } };
}

// Comparing the two arrows takes 2^60 steps.
const ENDLESS = `Fixpoint slow (n : nat) (b : bool) : bool := match n with 0 => b | S m => if slow m b then slow m b else slow m b end.
  Goal forall a (f g : arr a a), (if slow 60 true then f else g) = (if slow 61 true then f else g).
  Proof. intros. Fail diagram solve. Abort.`;

it("bounds a conversion while the server holds OCaml's sampler", async () => {
  await accepts(CATEGORY + under("sampling") + ENDLESS, { ...options, timeout: 300_000 });
});

it("sends no signal to the server's other threads meanwhile", async () => {
  await accepts(CATEGORY + under("selecting") + ENDLESS, { ...options, timeout: 300_000 });
});

it("allocates while it waits for the engine, so that the server can interrupt", async () => {
  const silent = await withEngine("head -c 1 > /dev/null; sleep 1; touch interrupt; cat > /dev/null; exit");
  const { status, output } = await compile(CATEGORY + under("interrupting") + proofBy("diagram solve"), silent);
  assert.equal(status, 7, output);
});

it("gives a forked worker an engine of its own, and leaves its parent's running", async () => {
  const proofs = [proofBy("diagram solve"), under("forking"), proofBy("diagram solve").replace("absorbs", "again")];
  const { directory } = await accepts(CATEGORY + proofs.join(""), await withEngine("echo $PPID >> starts"));
  const starts = readFileSync(join(directory, "starts"), "utf8").trim().split("\n");
  assert.deepEqual([starts.length, new Set(starts).size], [2, 2]);
});

it("replays under coq-lsp, and fails at once where an editor would open", async () => {
  const text = CATEGORY + under("lsp") + proofBy('diagram run "s.diag"');
  await accepts(text, { ...options, files: { "s.diag": SCRIPT } });
  await refuses(text, /s\.diag:2:.*does not open under coq-lsp.*"Edit diagram".*restart the server/, {
    ...options,
    files: { "s.diag": BROKEN_SCRIPT },
  });
});

it("opens no editor and saves no picture under VsRocq when it cannot tell the file", async () => {
  // The module is called Top, as a file Top.v in any unbound directory would be.
  const cwd = temporaryDirectory({ "Top.v": "(* Another file of that name. *)" });
  const input = CATEGORY + under("vsrocq") + proofBy('Fail diagram export "p.svg". diagram run "new.diag"');
  const { command, args } = findToplevel();
  const { stderr } = await run(command, [...args, "-q"], { cwd, input, env: await coqEnvironment(options.env) });
  assert.match(stderr.replace(/\s+/g, " "), /no place to save the script/);
  assert.deepEqual(readdirSync(cwd), ["Top.v"]);
});

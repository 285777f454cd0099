import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { chmodSync, existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { describe, it } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { findToplevel } from "../../engine/project/programs";
import { accepts, coqEnvironment, refuses, temporaryDirectory, toolchain, UNIMATH_FLAGS } from "../support/coq";
import { impostor, SQUARE, survives } from "./impostor";

const GOAL = `${SQUARE}Goal f · q = p · h → p · h = f · q. intro H.`;
/** Stalls once it has surely started, however slow the machine. */
const LATER = "if (n === 0) finish({ kind: 'failed', message: 'Not yet.' }); else stall()";
const pidOf = (engine: string) => Number(readFileSync(`${engine}.started`, "utf8"));

function isRunning(pid: number) {
  try {
    return !/^\d+ \(.*\) Z/.test(readFileSync(`/proc/${pid}/stat`, "utf8"));
  } catch {
    return false;
  }
}

async function eventually(condition: () => boolean) {
  for (let tries = 0; !condition(); tries++) {
    assert(tries < 1200, `Still false: ${condition}`);
    await sleep(100);
  }
}

describe(
  "an engine that fails gives an error, and leaves no process, and the next tactic works",
  { concurrency: 2 },
  () => {
    const fault = (title: string, behaviour: string, error: RegExp, first?: string, version?: number) =>
      it(title, async () => {
        const engine = await impostor(behaviour, version);
        const { ok, output, message } = await survives(engine, first);
        assert(ok, output);
        assert.match(message, error);
        assert.throws(() => process.kill(pidOf(engine), 0), /ESRCH/);
      });

    fault("stalls", "stall()", /no sign of life for 30 seconds/);
    fault("exits", "process.exit(3)", /stopped with exit code 3/);
    fault("is killed", "process.kill(process.pid, 'SIGKILL')", /a signal killed it/);
    fault(
      "is killed within a message",
      "write('Content-Length: 90\\r\\n\\r\\n{'); process.kill(process.pid, 'SIGKILL')",
      /a signal killed it/,
    );
    fault("prints rubbish", "write('Segmentation fault'); stall()", /not a message: "Segmentation fault"/);
    fault("frames rubbish", "frame('{oops'); stall()", /not a message: "\{oops"/);
    fault("nests without end", "frame('['.repeat(1e6)); stall()", /not a message: "\[\[\[/);
    fault(
      "announces a huge message",
      "write('Content-Length: 99999999999\\r\\n\\r\\n'); stall()",
      /the limit is 67108864/,
    );
    fault("answers another request", "send({ id: 77, result: {} }); stall()", /an answer to no request/);
    fault(
      "names a term that is not there",
      "ask('coq/refresh', { at: { goal: 0, reading: 0 }, terms: [999] })",
      /there is no term 999/,
    );
    fault("has another version", "", /and the engine version 1, so run "comdiag setup" to rebuild/, undefined, 1);
    fault("outlasts Timeout", LATER, /Timeout/, 'diagram exec "". Fail Timeout 2 diagram solve');
    fault("outlasts the timeout tactical", LATER, /[Tt]imeout/, 'diagram exec "". Fail timeout 2 (diagram solve)');
  },
);

it("waits for a slow engine that has a heartbeat", async () => {
  const slow =
    "for (let i = 0; i < 32; i++) { Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1000); send({ method: 'heartbeat' }); } finish({ kind: 'done' })";
  await accepts(`${GOAL} diagram export "square.svg". exact (!H). Qed.`, {
    env: { COMDIAG_ENGINE: await impostor(slow) },
  });
});

it("names a missing engine, in an error that try catches", () =>
  refuses(
    `${GOAL} try diagram solve. diagram solve.`,
    /Cannot start the diagram engine "\/nowhere\/engine": No such file/,
    { env: { COMDIAG_ENGINE: "/nowhere/engine" } },
  ));

it("names a socket that leads nowhere", () => {
  const socket = `${temporaryDirectory()}/none`;
  return refuses(`${GOAL} diagram solve.`, /Cannot reach the diagram engine at COMDIAG_SOCKET/, {
    env: { COMDIAG_SOCKET: socket },
  });
});

for (const signal of ["SIGINT", "SIGKILL"] as const) {
  it(`leaves no engine when coqc gets ${signal}`, async () => {
    const real = (await coqEnvironment()).COMDIAG_ENGINE;
    const cwd = temporaryDirectory({
      "Test.v": `${SQUARE}Goal f · q = p · h. do 1000000 try diagram solve. Abort.`,
      engine: `#!/bin/sh\necho $$ > engine.draft && mv engine.draft engine.started\nexec "$REAL"\n`,
    });
    const engine = join(cwd, "engine");
    chmodSync(engine, 0o755);
    const [program, ...mode] = (await toolchain()).compiler;
    const env = await coqEnvironment({ COMDIAG_ENGINE: engine, REAL: real });
    const coq = spawn(program, [...mode, ...UNIMATH_FLAGS, "Test.v"], { cwd, env, stdio: "ignore" });
    await eventually(() => existsSync(`${engine}.started`));
    coq.kill(signal);
    await once(coq, "exit");
    await eventually(() => !isRunning(pidOf(engine)));
  });
}

it("heeds an interrupt under coqtop while the engine stalls, and goes on", async () => {
  const engine = await impostor("fs.writeFileSync(started + '.busy', ''); stall()");
  const toplevel = findToplevel();
  assert(toplevel.kind === "program");
  const env = await coqEnvironment({ COMDIAG_ENGINE: engine });
  const coq = spawn(toplevel.command, [...toplevel.args, "-q", ...UNIMATH_FLAGS], { cwd: temporaryDirectory(), env });
  const output = Promise.all([text(coq.stdout), text(coq.stderr)]);
  coq.stdin.write(`${GOAL}\ndiagram solve.\n`);
  await eventually(() => existsSync(`${engine}.started.busy`));
  coq.kill("SIGINT");
  await eventually(() => !isRunning(pidOf(engine)));
  coq.stdin.end("diagram solve.\n");
  const said = (await output).join();
  assert.match(said, /User interrupt/);
  assert.doesNotMatch(said, /no sign of life/);
  assert.match(said, /No more goals/);
});

it("serves eight coqc at once", () =>
  Promise.all(Array.from({ length: 8 }, () => accepts(`${GOAL} diagram solve. Qed.`))).then(() => {}));

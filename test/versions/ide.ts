/** Just enough of CoqIDE's XML protocol to step through a file, forward and back. */
import { spawn } from "node:child_process";
import { once } from "node:events";
import { which } from "../../engine/install/programs";
import { UNIMATH_FLAGS, coqEnvironment } from "../support/coq";

const escape = (text) => text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");
const plain = (xml) => xml.replace(/<[^>]*>/g, "").replaceAll("&nbsp;", " ");
const state = (id) => `<state_id val="${id}"/>`;
const pair = (first, second) => `<pair>${first}${second}</pair>`;
const int = (value) => `<int>${value}</int>`;

export async function startIde(directory, file) {
  const args = ["-main-channel", "stdfds", "-async-proofs", "off", "-q", "-topfile", file, ...UNIMATH_FLAGS];
  const options = { cwd: directory, env: await coqEnvironment(), stdio: ["pipe", "pipe", "inherit"] };
  const coq = spawn(which(["coqidetop", "coqidetop.opt"]), args, options);
  const chunks = coq.stdout.setEncoding("utf8")[Symbol.asyncIterator]();
  let pending = "";
  let stray = "";

  async function call(name, argument) {
    coq.stdin.write(`<call val="${name}">${argument}</call>`);
    for (;;) {
      const match = /<value val="(good|fail)"[^]*?<\/value>/.exec(pending);
      if (match) {
        stray += pending.slice(0, match.index).replace(/<feedback [^]*?<\/feedback>/g, "");
        pending = pending.slice(match.index + match[0].length);
        if (match[1] === "fail") throw new Error(plain(match[0]));
        return match[0];
      }
      const { done, value } = await chunks.next();
      if (done) throw new Error("coqidetop has ended.");
      pending += value;
    }
  }

  const stateIn = (answer) => /<state_id val="(\d+)"/.exec(answer)[1];
  let tip = stateIn(await call("Init", '<option val="none"/>'));

  return {
    /** Runs the sentences, and returns the state after them. */
    async forward(...sentences) {
      for (const sentence of sentences) {
        const text = pair(
          pair(`<string>${escape(sentence)}</string>`, int(-1)),
          pair(state(tip), '<bool val="true"/>'),
        );
        tip = stateIn(await call("Add", pair(pair(text, int(0)), pair(int(1), int(0)))));
        await call("Status", '<bool val="true"/>');
      }
      return tip;
    },
    async back(id) {
      await call("Edit_at", state(id));
      tip = id;
    },
    goals: async () => (await call("Goal", "<unit/>")).match(/<goal>/g)?.length ?? 0,
    /** What has appeared on Coq's stdout that is not part of the protocol. */
    stray: () => stray.trim(),
    async stop() {
      coq.stdin.end();
      await once(coq, "exit");
    },
  };
}

/** Questions for the person at the terminal. */
import { createInterface } from "node:readline/promises";

export function atTerminal(): boolean {
  return Boolean(process.stdin.isTTY && process.stderr.isTTY) && !process.env.CI;
}

/** With nobody there to ask, the answer is no. */
export async function confirm(question: string): Promise<boolean> {
  if (!atTerminal()) return false;
  const terminal = createInterface({ input: process.stdin, output: process.stderr });
  const closed = new Promise<string>((resolve) => terminal.once("close", () => resolve("")));
  const answer = await Promise.race([terminal.question(`${question} [y/N] `).catch(() => ""), closed]);
  terminal.close();
  return /^y(es)?$/i.test(answer.trim());
}

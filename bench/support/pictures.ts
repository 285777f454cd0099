/** Pictures of a corpus's goals. */
import { resolve } from "node:path";
import { element, escaped } from "../../engine/export/markup";
import { run } from "../../engine/install/programs";
import type { Box } from "../../protocol/scene";
import { Stop } from "../../scripts/lib/script";
import { coqEnvironment } from "../../test/support/coq";

/** The corpus has a `run.py` that tries `diagram solve`, or another tactic, on each of its goals. */
export async function record(corpus: string, directory: string, options: readonly string[]): Promise<void> {
  const env = await coqEnvironment({ COMDIAG_RECORD: directory });
  const tried = await run(resolve(corpus, "run.py"), [...options, "--timeout", "60"], { env });
  if (!tried.ok) throw new Stop(tried.output);
  process.stderr.write(tried.stderr);
}

export interface Figure {
  readonly proof: string;
  readonly svg: string;
  readonly bounds: Box;
  readonly flaws: readonly string[];
}

/** Those with a flaw come first, then the largest. */
export function contactSheet(all: readonly Figure[]): string {
  const area = ({ bounds }: Figure): number => bounds.width * bounds.height;
  const figures = all
    .toSorted((a, b) => b.flaws.length - a.flaws.length || area(b) - area(a))
    .map(({ proof, svg, flaws }) => {
      const caption = element("figcaption", {}, escaped([proof, ...flaws].join("; ")));
      return element("figure", { style: "display: inline-block" }, svg, caption);
    });
  return `<!doctype html><meta charset="utf-8">${figures.join("\n")}`;
}

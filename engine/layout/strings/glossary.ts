import type { Depictions, DepictParams, Subject } from "../../../protocol/depiction";
import { entry } from "../../category/terms";
import { Expressions } from "../../strict/proof/certificate";
import type { Argument } from "../../strict/proof/derivation";
import { lookUp } from "../picture";

export type Ask = (params: DepictParams) => Promise<readonly Depictions[Subject][]>;

/** Coq's words for the parts of diagrams. It is asked about each part once. */
export class Glossary {
  private readonly expressions = new Expressions();
  private readonly known = new Map<string, Depictions[Subject]>();

  constructor(private readonly ask: Ask) {}

  async learn(wanted: Partial<Record<Subject, readonly Argument[]>>): Promise<void> {
    const unknown = new Map<string, { subject: Subject; root: number }>();
    for (const subject of Object.keys(wanted) as Subject[])
      for (const root of (wanted[subject] ?? []).map((part) => this.expressions.value(part)))
        if (!this.known.has(`${subject} ${root}`)) unknown.set(`${subject} ${root}`, { subject, root });
    if (unknown.size === 0) return;
    const questions = [...unknown.values()];
    const answers = await this.ask({
      expressions: this.expressions.list,
      roots: questions.map(({ root }) => root),
      subjects: questions.map(({ subject }) => subject),
    });
    [...unknown.keys()].forEach((key, i) => this.known.set(key, entry(answers, i)));
  }

  get<S extends Subject>(subject: S, part: Argument): Depictions[S] {
    return lookUp(this.known, `${subject} ${this.expressions.value(part)}`) as Depictions[S];
  }
}

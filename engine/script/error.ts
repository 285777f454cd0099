import type { Mistake, Span } from "./command";

/** A line cannot be read or run. Thrown inside the parser and the commands, whose entry points return the mistake. */
export class ScriptError extends Error {
  readonly mistake: Mistake;

  constructor(message: string, span?: Span, details?: Pick<Mistake, "missing" | "block">) {
    super(message);
    this.mistake = { kind: "mistake", message, ...(span && { span }), ...details };
  }
}

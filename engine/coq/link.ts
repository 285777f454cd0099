import { CancellationTokenSource, type MessageConnection } from "vscode-jsonrpc";
import type { Answer, CoqRequest, InSession, Reply } from "../../protocol/coq";
import type { ReadingAddress } from "../../protocol/goals";
import { Notice } from "../../protocol/tactics";
import type { Updates, Snapshot } from "../../protocol/terms";
import { Terms } from "../category/terms";

/** Coq has refused a request that was expected to have an answer. */
export class Refusal extends Error {}

/** Coq's work in the tactic call so far, in thousands of allocated words. */
export interface WorkCounter {
  total: number;
}

/** How often a request that can be cancelled asks whether to go on. */
const POLL_MS = 50;

/** The requests of one session of the plugin, and the terms that its answers have numbered. */
export class SessionLink {
  constructor(
    readonly connection: MessageConnection,
    readonly address: InSession & Partial<ReadingAddress> = { session: 0 },
    readonly work: WorkCounter = { total: 0 },
    readonly terms = new Terms(),
    /** All the updates so far, for a layer that has fields of its own in them. */
    readonly updates: Updates[] = [],
  ) {}

  /** To the session in which a goal of this one is read. */
  at(reading: ReadingAddress): SessionLink {
    return new SessionLink(this.connection, { ...this.address, ...reading }, this.work);
  }

  /** Every id in the answer is in `terms` by the time that it returns. */
  async ask<P, T>(request: CoqRequest<P, T>, params: NoInfer<P> & { snapshot: Snapshot }): Promise<Answer<T>> {
    return this.heard(await this.connection.sendRequest(request.method, { ...params, at: this.address }));
  }

  /** The same for a request that can be cancelled. Coq gives it up, with a refusal, once `proceed` answers false. */
  async askWhile<P, T>(
    request: CoqRequest<P, T>,
    params: NoInfer<P> & { snapshot: Snapshot },
    proceed?: () => boolean,
  ): Promise<Answer<T>> {
    const [source, { connection, address }] = [new CancellationTokenSource(), this];
    const timer = setInterval(() => proceed?.() === false && source.cancel(), POLL_MS);
    try {
      return this.heard(await connection.sendRequest(request.method, { ...params, at: address }, source.token));
    } finally {
      clearInterval(timer);
    }
  }

  /** For a request that nothing a user writes can make Coq refuse. */
  async demand<P, T>(request: CoqRequest<P, T>, params: NoInfer<P> & { snapshot: Snapshot }): Promise<T> {
    return accepted(await this.ask(request, params));
  }

  notice(text: string): Promise<void> {
    return this.connection.sendNotification(Notice, { text });
  }

  protected learn(updates: Updates): void {
    this.updates.push(updates);
    this.terms.learn(updates);
  }

  private heard<T>(reply: Reply<T>): Answer<T> {
    if (reply.updates) this.learn(reply.updates);
    this.work.total = reply.work;
    return reply;
  }
}

export function accepted<T>(answer: Answer<T>): T {
  if (answer.kind === "refusal") throw new Refusal(answer.reason);
  return answer.value;
}

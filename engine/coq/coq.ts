import { CancellationTokenSource, type MessageConnection } from "vscode-jsonrpc";
import type { Certificate } from "../../protocol/certificate";
import { type Answer, type Certificates, Conclude, type CoqRequest, Release, Restart } from "../../protocol/coq";
import { type Call, Notice } from "../../protocol/tactics";
import type { FactId, News, Snapshot } from "../../protocol/terms";
import { certify } from "../category/certificate";
import type { Proof } from "../category/proof";
import { Terms } from "../category/terms";

export interface CoqOptions {
  /** Records the plain proof of a certificate that Coq has accepted. */
  readonly onConcluded?: (coq: Coq, snapshot: Snapshot, certificate: Certificate) => Promise<void>;
}

/** How often a request that can be cancelled asks whether to go on. */
const POLL_MS = 50;

/** The Coq at the other end of one tactic call, in one of its sessions. */
export class Coq {
  readonly terms = new Terms();
  /** The tactic that proved a fact, which reads better in a plain proof than the term that it made. */
  readonly tactics = new Map<FactId, string>();
  /** Why the proof cannot be written with ordinary tactics, if that is known beforehand. */
  withoutPlainForm?: string;
  /** All the news so far, for a layer that has fields of its own in them. */
  readonly news: News[] = [];

  constructor(
    private readonly connection: MessageConnection,
    readonly call: Call,
    private readonly options: CoqOptions = {},
    private readonly session = 0,
  ) {
    this.learn(call.news);
  }

  get wantsPlainForm(): boolean {
    return this.options.onConcluded !== undefined;
  }

  /** Every id in the answer is in `terms` by the time that it returns. */
  async ask<P, T>(request: CoqRequest<P, T>, params: NoInfer<P> & { snapshot: Snapshot }): Promise<Answer<T>> {
    return this.heard(await this.connection.sendRequest(request.method, { ...params, session: this.session }));
  }

  /** The same for a request that can be cancelled. Coq gives it up, with a refusal, once `proceed` answers false. */
  async askWhile<P, T>(
    request: CoqRequest<P, T>,
    params: NoInfer<P> & { snapshot: Snapshot },
    proceed?: () => boolean,
  ): Promise<Answer<T>> {
    const [source, { connection, session }] = [new CancellationTokenSource(), this];
    const timer = setInterval(() => proceed?.() === false && source.cancel(), POLL_MS);
    try {
      return this.heard(await connection.sendRequest(request.method, { ...params, session }, source.token));
    } finally {
      clearInterval(timer);
    }
  }

  /** A new session on the same goal, which has learnt nothing from this one. No id of one is valid in the other. */
  async restarted(): Promise<Coq> {
    const { session, call } = await this.connection.sendRequest(Restart, {});
    return new Coq(this.connection, call, this.options, session);
  }

  /** Ends this session. Only `restarted` and `notice` work afterwards. */
  async release(): Promise<void> {
    await this.connection.sendRequest(Release, { session: this.session });
  }

  /** For a request that nothing a user writes can make Coq refuse. */
  async demand<P, T>(request: CoqRequest<P, T>, params: NoInfer<P> & { snapshot: Snapshot }): Promise<T> {
    const answer = await this.ask(request, params);
    if (answer.kind === "refusal") throw new Error(answer.reason);
    return answer.value;
  }

  /**
   * Hands over a proof of the goal. A pending part that `resolve` does not know becomes a Coq goal,
   * and so does one in `also`, although the goal may not need it.
   */
  async conclude(
    snapshot: Snapshot,
    proof: Proof,
    resolve?: (key: number) => Proof | undefined,
    also?: readonly Proof[],
  ): Promise<Answer<null>> {
    return this.hand(snapshot, certify(this.terms, this.call.goal, proof, resolve, also));
  }

  /** Hands over a certificate of the goal. */
  async hand(snapshot: Snapshot, certificate: Certificate): Promise<Answer<null>> {
    const answer = await this.ask(Conclude, { snapshot, certificate });
    if (answer.kind === "answer") await this.options.onConcluded?.(this, snapshot, certificate);
    return answer;
  }

  /** The same for a goal that may have several parts. */
  async handAll(snapshot: Snapshot, certificates: Certificates): Promise<Answer<null>> {
    if ("certificate" in certificates) return this.hand(snapshot, certificates.certificate);
    const [first, ...others] = certificates.parts;
    const certificate = others.find((other) => other !== null);
    if (certificate) this.withoutPlainForm = "A script that proves several parts of a goal has no plain form.";
    const answer = await this.ask(Conclude, { snapshot, ...certificates });
    const handed = first ?? certificate;
    if (answer.kind === "answer" && handed) await this.options.onConcluded?.(this, snapshot, handed);
    return answer;
  }

  notice(text: string): Promise<void> {
    return this.connection.sendNotification(Notice, { text });
  }

  private heard<T>(reply: Answer<T> & Pick<Call, "news">): Answer<T> {
    this.learn(reply.news);
    return reply;
  }

  private learn(news: News): void {
    this.news.push(news);
    this.terms.learn(news);
  }
}

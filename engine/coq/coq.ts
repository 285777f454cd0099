import type { MessageConnection } from "vscode-jsonrpc";
import { type Answer, Conclude, type CoqRequest } from "../../protocol/coq";
import { PLAIN_VARIABLE } from "../../protocol/plain";
import { type Call, Notice } from "../../protocol/tactics";
import type { FactId, Snapshot } from "../../protocol/terms";
import { certify } from "../category/certificate";
import type { Proof } from "../category/proof";
import { Terms } from "../category/terms";

/** The Coq at the other end of one tactic call. */
export class Coq {
  readonly terms = new Terms();
  /** The tactic that proved a fact, which reads better in a plain proof than the term that it made. */
  readonly tactics = new Map<FactId, string>();

  constructor(
    private readonly connection: MessageConnection,
    readonly call: Call,
  ) {
    this.terms.learn(call.news);
  }

  /** Every id in the answer is in `terms` by the time that it returns. */
  async ask<P, T>(request: CoqRequest<P, T>, params: NoInfer<P> & { snapshot: Snapshot }): Promise<Answer<T>> {
    const reply = (await this.connection.sendRequest(request.method, params)) as Answer<T> & Pick<Call, "news">;
    this.terms.learn(reply.news);
    return reply;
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
    resolve: (key: number) => Proof | undefined = () => undefined,
    also: readonly Proof[] = [],
  ): Promise<Answer<null>> {
    const certificate = certify(this.terms, this.call.goal, proof, resolve, also);
    const answer = await this.ask(Conclude, { snapshot, certificate });
    const recordIn = process.env[PLAIN_VARIABLE];
    if (answer.kind === "answer" && recordIn)
      await (await import("../plain/record")).recordPlainProof(recordIn, this, snapshot, certificate);
    return answer;
  }

  notice(text: string): Promise<void> {
    return this.connection.sendNotification(Notice, { text });
  }
}

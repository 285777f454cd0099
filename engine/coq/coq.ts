import type { MessageConnection } from "vscode-jsonrpc";
import { type Answer, Conclude, type CoqRequest } from "../../protocol/coq";
import { type Call, Notice } from "../../protocol/tactics";
import type { Snapshot } from "../../protocol/terms";
import { certify } from "../category/certificate";
import type { Proof } from "../category/proof";
import { Terms } from "../category/terms";

/** The Coq at the other end of one tactic call. */
export class Coq {
  readonly terms = new Terms();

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
  conclude(
    snapshot: Snapshot,
    proof: Proof,
    resolve: (key: number) => Proof | undefined = () => undefined,
    also: readonly Proof[] = [],
  ): Promise<Answer<null>> {
    return this.ask(Conclude, { snapshot, certificate: certify(this.terms, this.call.goal, proof, resolve, also) });
  }

  notice(text: string): Promise<void> {
    return this.connection.sendNotification(Notice, { text });
  }
}

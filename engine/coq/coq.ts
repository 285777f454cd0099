import type { Certificate } from "../../protocol/certificate";
import { type Answer, type Certificates, Conclude, Release, Restart } from "../../protocol/coq";
import { Resume, type ResumeParams } from "../../protocol/goals";
import type { PlainProof } from "../../protocol/plain";
import type { Call } from "../../protocol/tactics";
import type { FactId, Snapshot } from "../../protocol/terms";
import { SessionLink } from "./link";

export interface CoqOptions {
  /** Each change that the solver makes to a goal is to come with an ordinary tactic. */
  readonly wordsChanges?: boolean;
  /** Records the plain proof of the certificates that Coq has accepted, one for each part. */
  readonly onConcluded?: (coq: Coq, snapshot: Snapshot, parts: readonly (Certificate | null)[]) => Promise<void>;
}

/** By the number of their goal. A goal that has none is left as it is. */
export type PlainProofs = ReadonlyMap<number, PlainProof>;

/** The session whose goals a step of a chase has changed into those of another. */
export interface Origin {
  readonly coq: Coq;
  /** Its plain proofs, from those of the other. */
  readonly plainProofs: (later: PlainProofs) => Promise<PlainProofs>;
}

/** A session in which the plugin has read a goal as paths. */
export class Coq extends SessionLink {
  /** The tactic that proved a fact, which reads better in a plain proof than the term that it made. */
  readonly tactics = new Map<FactId, string>();
  /** Why the proof cannot be written with ordinary tactics, if that is known beforehand. */
  withoutPlainForm?: string;

  constructor(
    { connection, address, work, terms, updates }: SessionLink,
    readonly call: Call,
    private readonly options: CoqOptions = {},
    readonly origin?: Origin,
  ) {
    super(connection, address, work, terms, updates);
    this.learn(call.updates);
  }

  get wantsPlainForm(): boolean {
    return this.options.onConcluded !== undefined;
  }

  get wordsChanges(): boolean {
    return this.options.wordsChanges ?? this.wantsPlainForm;
  }

  /** A new session on the same goal, which has learnt nothing from this one. No id of one is valid in the other. */
  async restarted(options = this.options): Promise<Coq> {
    const { session, call } = await this.connection.sendRequest(Restart, {});
    return new Coq(new SessionLink(this.connection, { session }, this.work), call, options);
  }

  /** A new session on the goals that a step of a chase has left. */
  async resumed(params: ResumeParams, plainProofs?: Origin["plainProofs"]): Promise<Coq> {
    const { session, call } = await this.demand(Resume, { snapshot: 0, ...params });
    const link = new SessionLink(this.connection, { session }, this.work);
    return new Coq(link, call, this.options, plainProofs && { coq: this, plainProofs });
  }

  /** Ends this session, and the others of the same run of a script. Only `restarted` and `notice` work afterwards. */
  async release(): Promise<void> {
    await this.connection.sendRequest(Release, { at: this.address });
  }

  /** Hands over a certificate of the goal. */
  async hand(snapshot: Snapshot, certificate: Certificate): Promise<Answer<null>> {
    const answer = await this.ask(Conclude, { snapshot, certificate });
    if (answer.kind === "answer") await this.options.onConcluded?.(this, snapshot, [certificate]);
    return answer;
  }

  /** The same for a goal that may have several parts. */
  async handAll(snapshot: Snapshot, certificates: Certificates): Promise<Answer<null>> {
    if ("certificate" in certificates) return this.hand(snapshot, certificates.certificate);
    const answer = await this.ask(Conclude, { snapshot, ...certificates });
    if (answer.kind === "answer") await this.options.onConcluded?.(this, snapshot, certificates.parts);
    return answer;
  }
}

/** The state of a proof by diagram. It is an immutable value, and states share most of their structure. */
import type { List, Map, OrderedMap, OrderedSet, Set } from "immutable";
import type { Equation, FactId, ObjectId, Snapshot, TermId } from "../../protocol/terms";
import { sidesKey } from "../category/path";
import type { Proof, Rewrite } from "../category/proof";
import { entry } from "../category/terms";
import type { Coq } from "../coq/coq";
import type { Element, Names } from "./names";

export type { Element };

/** `context` is what came with the goal's context and has played no part yet: a picture may leave it out. */
export type Visibility = "context" | "shown" | "hidden";

interface Drawn {
  readonly name: string;
  readonly visibility: Visibility;
}

export interface Node extends Drawn {
  readonly object: ObjectId;
}

/** One arrow of a path, or a composite that was inserted whole. Faces run along its parts. */
export interface Arrow extends Drawn {
  readonly term: TermId;
}

/** Faces are numbered in the order in which they were made. */
export type FaceId = number;

/** The equation is what the face states, whatever has been done to prove it. */
export interface Face extends Drawn, Equation {
  readonly id: FaceId;
  /** A known face came with its proof. A closed one was open, and may rest on faces that still are. */
  readonly status: "known" | "open" | "closed";
  /** A `tile` is the instance of an equation that a rewrite used. A `cone` is there for the picture only. */
  readonly origin: "goal" | "context" | "script" | "lemma" | "tile" | "cone";
  /** Of the equation. That of a face which was made open is pending, until the tactic concludes. */
  readonly proof: Proof;
  /** The Coq term that proves it, if there is one. */
  readonly fact?: FactId;
  /** The hypothesis that proves this equation and no other. */
  readonly hypothesis?: string;
  /** For a tile, the equations that it is an instance of, as the script spells them. */
  readonly by?: string;
  /** The face for whose proof this one was made. */
  readonly parent?: FaceId;
  /** In a goal that has several parts, the number of the one that it is, or is made to prove. */
  readonly part?: number;
  /** It is one equation of a goal that asks for these arrows. Nothing works on it until they are given. */
  readonly wanted?: readonly TermId[];
  /** It is only there to be seen: it is `wanted`, or the step that began this diagram has proved it. */
  readonly isOnlyShown?: true;
  /** Its name is the same whatever the context holds. */
  readonly stableName: boolean;
  /** Absent from a known face. */
  readonly work?: Work;
}

/** The progress made on a face that was made open. */
export interface Work {
  /** The equation as it was first stated, before any existential variable was filled. */
  readonly stated: Equation;
  /** The rewrites that lead from each stated side to that side of `remaining`. */
  readonly left: List<Rewrite>;
  readonly right: List<Rewrite>;
  /** What is left to prove. Once the face is closed, what `closing` proves. */
  readonly remaining: Equation;
  /** After `solve` this is a chain, whose rewrites tile `remaining`. */
  readonly closing?: Proof;
}

/** What the proof of one part of the goal may not use, since only other parts have introduced it. */
export interface Part {
  readonly foreign: readonly string[];
  readonly foreignFacts: Set<FactId>;
}

/** Each step of a chase changes Coq's goals, and so begins another diagram, in another session. */
export interface Chase {
  readonly coq: Coq;
  /** The arrows that the steps so far have made, with their Coq text. */
  readonly built: readonly { readonly term: TermId; readonly text: string }[];
}

export interface Diagram {
  readonly snapshot: Snapshot;
  readonly nodes: OrderedMap<ObjectId, Node>;
  readonly arrows: OrderedMap<TermId, Arrow>;
  readonly faces: List<Face>;
  readonly goal: FaceId;
  /** Empty unless the goal has several parts. They are the first faces to be open, from `goal` on. */
  readonly parts: readonly Part[];
  /** Oldest first. */
  readonly open: OrderedSet<FaceId>;
  readonly names: Names;
  /** The faces that state each equation, by `sidesKey`. */
  readonly bySides: Map<string, List<FaceId>>;
  /** For a face that was made open, the others whose proofs mention it. */
  readonly users: Map<FaceId, Set<FaceId>>;
  /** The length of all the paths that this state and those before it have made. */
  readonly arrowsKept: number;
  /** Some line has written a string diagram. */
  readonly usesStrings?: true;
  /** Present if a goal asks for an arrow, or a step of a chase has been made. */
  readonly chase?: Chase;
  /** Set by `succeed` and `fail`. No command runs after either. */
  readonly ended?: "succeed" | "fail";
}

export function faceOf({ faces }: Pick<Diagram, "faces">, id: FaceId): Face {
  return faces.get(id) ?? entry<Face>([], id);
}

/** The session whose numbers the diagram has, given the one in which its script began. */
export const sessionOf = (coq: Coq, { chase }: Diagram): Coq => chase?.coq ?? coq;

export function openFaces(diagram: Diagram): Face[] {
  return [...diagram.open].map((id) => faceOf(diagram, id));
}

/** The two paths to draw and to point at: of an open face, those that are still to be proved equal. */
export function sidesOf(face: Face): Equation {
  const { left, right } = face.status === "open" && face.work ? face.work.remaining : face;
  return { left, right };
}

/** The faces that state this equation or its converse, oldest first. */
export function facesStating(diagram: Diagram, equation: Equation): Face[] {
  return [...(diagram.bySides.get(sidesKey(equation)) ?? [])].map((id) => faceOf(diagram, id));
}

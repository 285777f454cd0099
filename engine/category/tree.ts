import type { Expression, TermRef } from "../../protocol/certificate";
import type { ObjectId, OperationId, Path, TermId } from "../../protocol/terms";
import { call, type Recursive, run } from "./recursion";
import type { Terms } from "./terms";

/** A bracketing of arrows. Equal bracketings are one object, so `===` compares them. */
export type Tree = {
  /** How many arrows its normal form has. */
  readonly length: number;
  readonly key: number;
} & (
  | { readonly kind: "arrow"; readonly term: TermRef }
  | { readonly kind: "identity"; readonly object: ObjectId }
  | { readonly kind: "composite"; readonly first: Tree; readonly second: Tree }
  /** The image of more or less than one arrow, or a transport. */
  | { readonly kind: "image"; readonly term: TermId; readonly spread: Tree }
);

const applicationKey = (operation: OperationId, objects: readonly ObjectId[], arrows: readonly Tree[]): string =>
  `${operation} ${objects.join()} ${arrows.map(({ key }) => key).join()}`;

/** Makes the trees of one certificate, and lists those that the plugin has yet to number. */
export class Forest {
  readonly extra: Expression[] = [];
  private readonly byTerm = new Map<TermId, Tree>();
  private readonly identities = new Map<ObjectId, Tree>();
  private readonly composites = new Map<string, Tree>();
  private readonly applications = new Map<string, Tree>();
  private readonly refs = new Map<Tree, TermRef>();
  private count = 0;

  constructor(private readonly terms: Terms) {}

  of(id: TermId): Tree {
    return this.byTerm.get(id) ?? run(this.read(id));
  }

  /** Bracketed to the left, as Coq reads `f · g · h`. */
  ofPath({ source, arrows }: Path): Tree {
    if (arrows.length === 0) return this.identity(source);
    return arrows.map((arrow) => this.of(arrow)).reduce((first, second) => this.compose(first, second));
  }

  compose(first: Tree, second: Tree): Tree {
    const name = `${first.key},${second.key}`;
    let tree = this.composites.get(name);
    if (!tree) {
      tree = { kind: "composite", first, second, length: first.length + second.length, key: this.count++ };
      this.composites.set(name, tree);
    }
    return tree;
  }

  /** A declared operation at these objects and arrows. To the brackets it is one arrow. */
  apply(operation: OperationId, objects: readonly ObjectId[], arrows: readonly Tree[]): Tree {
    const name = applicationKey(operation, objects, arrows);
    let tree = this.applications.get(name);
    if (!tree) {
      const operands = [...objects.map((object) => ({ object })), ...arrows.map((arrow) => this.ref(arrow))];
      tree = { kind: "arrow", term: -this.extra.push({ operation, operands }), length: 1, key: this.count++ };
      this.applications.set(name, tree);
    }
    return tree;
  }

  /** Notes that the plugin has numbered this application already, as that term. */
  recognise(id: TermId, operation: OperationId, objects: readonly ObjectId[], arrows: readonly Tree[]): void {
    this.applications.set(applicationKey(operation, objects, arrows), this.of(id));
  }

  ref(tree: Tree): TermRef {
    return this.refs.get(tree) ?? run(this.list(tree));
  }

  private *list(tree: Tree): Recursive<TermRef> {
    let ref = this.refs.get(tree);
    if (ref !== undefined) return ref;
    if (tree.kind === "composite")
      ref = -this.extra.push([yield* call(this.list(tree.first)), yield* call(this.list(tree.second))]);
    else if (tree.kind === "identity") ref = -this.extra.push({ identity: tree.object });
    else ref = tree.term;
    this.refs.set(tree, ref);
    return ref;
  }

  private identity(object: ObjectId): Tree {
    let tree = this.identities.get(object);
    if (!tree) {
      tree = { kind: "identity", object, length: 0, key: this.count++ };
      this.identities.set(object, tree);
    }
    return tree;
  }

  private *read(id: TermId): Recursive<Tree> {
    let tree = this.byTerm.get(id);
    if (tree) return tree;
    const term = this.terms.term(id);
    if (term.kind === "identity") tree = this.identity(term.source);
    else if (term.kind === "composite")
      tree = this.compose(yield* call(this.read(term.first)), yield* call(this.read(term.second)));
    else if ("spread" in term && term.spread !== undefined) {
      const spread = yield* call(this.read(term.spread));
      tree = { kind: "image", term: id, spread, length: spread.length, key: this.count++ };
    } else tree = { kind: "arrow", term: id, length: 1, key: this.count++ };
    this.byTerm.set(id, tree);
    this.refs.set(tree, id);
    return tree;
  }
}

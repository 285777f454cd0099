import type {
  Category,
  CategoryId,
  CategoryObject,
  Equation,
  Fact,
  FactId,
  Functor,
  FunctorId,
  Updates,
  ObjectId,
  Operation,
  Path,
  Sides,
  Term,
  TermId,
  View,
  ViewId,
} from "../../protocol/terms";

/** The entry of a table that must exist. */
export function entry<T>(table: readonly T[], index: number): T {
  const found = table[index];
  if (found === undefined) throw new RangeError(`no entry ${index} among ${table.length}`);
  return found;
}

/** All that the plugin has told us in one tactic call. It only grows, so every state can share it. */
export class Terms {
  readonly categories: Category[] = [];
  readonly objects: CategoryObject[] = [];
  readonly functors: Functor[] = [];
  readonly views: View[] = [];
  readonly operations: Operation[] = [];
  private readonly terms: Term[] = [];
  private readonly facts: Fact[] = [];
  private readonly paths = new Map<TermId, Path>();
  private readonly viewsByArrow = new Map<TermId, ViewId[]>();
  private readonly images = new Map<TermId, Map<FunctorId, TermId>>();

  learn(updates: Updates): void {
    for (const category of updates.categories ?? []) this.categories.push(category);
    for (const object of updates.objects ?? []) this.objects.push(object);
    for (const functor of updates.functors ?? []) this.functors.push(functor);
    for (const operation of updates.operations ?? []) this.operations.push(operation);
    for (const fact of updates.facts ?? []) this.facts.push(fact);
    for (const term of updates.terms ?? []) {
      const id = this.terms.push(term) - 1;
      if (term.kind === "image")
        this.images.set(term.of, (this.images.get(term.of) ?? new Map<FunctorId, TermId>()).set(term.functor, id));
    }
    for (const view of updates.views ?? []) {
      this.viewsByArrow.set(view.arrow, [...this.viewsOf(view.arrow), this.views.push(view) - 1]);
    }
  }

  category(id: CategoryId): Category {
    return entry(this.categories, id);
  }

  object(id: ObjectId): CategoryObject {
    return entry(this.objects, id);
  }

  functor(id: FunctorId): Functor {
    return entry(this.functors, id);
  }

  term(id: TermId): Term {
    return entry(this.terms, id);
  }

  view(id: ViewId): View {
    return entry(this.views, id);
  }

  fact(id: FactId): Fact {
    return entry(this.facts, id);
  }

  viewsOf(arrow: TermId): readonly ViewId[] {
    return this.viewsByArrow.get(arrow) ?? [];
  }

  /** The images of a term that have come up so far, by functor. */
  imagesOf(term: TermId): ReadonlyMap<FunctorId, TermId> | undefined {
    return this.images.get(term);
  }

  /** The term's normal form under associativity, the identity laws and the functor laws. */
  path(id: TermId): Path {
    const known = this.paths.get(id);
    if (known) return known;
    const arrows: TermId[] = [];
    const ahead = [id];
    for (let next = ahead.pop(); next !== undefined; next = ahead.pop()) {
      const term = this.term(next);
      if (term.kind === "composite") ahead.push(term.second, term.first);
      else if ("spread" in term && term.spread !== undefined) ahead.push(term.spread);
      else if (term.kind !== "identity") arrows.push(next);
    }
    const { source, target } = this.term(id);
    const path = { source, target, arrows };
    this.paths.set(id, path);
    return path;
  }

  equation({ left, right }: Sides): Equation {
    return { left: this.path(left), right: this.path(right) };
  }
}

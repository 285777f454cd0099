/** The arrows that a chase has, and the hom-sets in which it wants more. */
import type { ObjectId, Path, TermId } from "../../protocol/terms";
import { identity } from "../category/path";
import type { Terms } from "../category/terms";
import { ARROWS } from "./policy";

export type Ends = Pick<Path, "source" | "target">;

export const endsKey = ({ source, target }: Ends): string => `${source}>${target}`;

export class Quiver {
  private readonly arrows = new Set<TermId>();
  private readonly bySource = new Map<ObjectId, TermId[]>();
  private readonly byTarget = new Map<ObjectId, TermId[]>();

  constructor(private readonly terms: Terms) {}

  /** False if it was there. */
  add(arrow: TermId): boolean {
    if (this.arrows.has(arrow)) return false;
    this.arrows.add(arrow);
    const { source, target } = this.terms.term(arrow);
    this.bySource.set(source, [...this.from(source), arrow]);
    this.byTarget.set(target, [...this.into(target), arrow]);
    return true;
  }

  from(object: ObjectId): readonly TermId[] {
    return this.bySource.get(object) ?? [];
  }

  into(object: ObjectId): readonly TermId[] {
    return this.byTarget.get(object) ?? [];
  }

  /** The hom-sets through which a path of this one may go, after its first arrow or before its last. */
  neighbours({ source, target }: Ends): Ends[] {
    return [
      ...this.into(target).map((arrow) => ({ source, target: this.terms.term(arrow).source })),
      ...this.from(source).map((arrow) => ({ source: this.terms.term(arrow).target, target })),
    ];
  }

  /** The hom-sets that a path of this one needs first and last, if it goes through an object that some arrow has. */
  detours({ source, target }: Ends): Ends[] {
    const { category } = this.terms.object(source);
    return [...new Set([...this.bySource.keys(), ...this.byTarget.keys()])]
      .filter((object) => this.terms.object(object).category === category && object !== source && object !== target)
      .flatMap((object) => [
        { source, target: object },
        { source: object, target },
      ]);
  }

  /** Short paths from the source towards the targets, shortest first, and one of each class. */
  paths(source: ObjectId, targets: readonly ObjectId[], classOf: (path: Path) => unknown): Path[] {
    const useful = new Set(targets);
    for (const object of useful) for (const arrow of this.into(object)) useful.add(this.terms.term(arrow).source);
    const found = [identity(source)];
    const classes = new Set(found.map(classOf));
    const counts = new Map<ObjectId, number>();
    for (const { arrows, target: end } of found) {
      for (const arrow of arrows.length < ARROWS.length ? this.from(end) : []) {
        const { target } = this.terms.term(arrow);
        const count = counts.get(target) ?? 0;
        if (!useful.has(target) || count >= ARROWS.parallel || found.length >= ARROWS.outgoing) continue;
        const longer = { source, target, arrows: [...arrows, arrow] };
        const key = classOf(longer);
        if (classes.has(key)) continue;
        classes.add(key);
        counts.set(target, count + 1);
        found.push(longer);
      }
    }
    return found;
  }
}

/** Keeps as many changes as can be kept, when some of them do harm. */

export interface Sifted<Change, Objection> {
  /** The last list to which there was no objection, or none. */
  readonly kept: readonly Change[];
  readonly dropped: readonly (readonly [Change, Objection])[];
}

/** Tries all the changes together, and bisects where that fails. Of two that exclude each other, the earlier is kept. */
export async function sift<Change, Objection>(
  changes: readonly Change[],
  objectionTo: (changes: readonly Change[]) => Promise<Objection | undefined>,
): Promise<Sifted<Change, Objection>> {
  const kept: Change[] = [];
  const dropped: [Change, Objection][] = [];
  const add = async (group: readonly Change[]): Promise<void> => {
    const [first, second] = group;
    if (first === undefined) return;
    const objection = await objectionTo([...kept, ...group]);
    if (objection === undefined) kept.push(...group);
    else if (second === undefined) dropped.push([first, objection]);
    else {
      await add(group.slice(0, group.length >> 1));
      await add(group.slice(group.length >> 1));
    }
  };
  await add(changes);
  return { kept, dropped };
}

/** One line on a terminal that says how far the work is. In a pipe or a log it prints nothing. */
export const progress = {
  show(text: string): void {
    const { stderr } = process;
    if (!stderr.isTTY) return;
    stderr.cursorTo(0);
    stderr.write([...text].slice(0, (stderr.columns || 80) - 1).join(""));
    stderr.clearLine(1);
  },
  /** Call it before printing anything else. */
  clear(): void {
    this.show("");
  },
};

export const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? "" : "s"}`;

/** Runs tasks one at a time, in the order that they were asked for. */
export class Turns {
  private last: Promise<void> = Promise.resolve();

  take<T>(task: () => Promise<T>): Promise<T> {
    const result = this.last.then(task);
    // The caller gets the result or the error. The next task needs only to know that this one is over.
    const over = (): void => undefined;
    this.last = result.then(over, over);
    return result;
  }
}

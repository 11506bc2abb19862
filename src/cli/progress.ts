import { SingleBar } from 'cli-progress';

interface Progress {
  update(done: number, total: number): void;
  stop(): void;
}

/** A bar on a terminal; in a log, a line for each tenth of a large class. */
export function startProgress(): Progress {
  if (!process.stderr.isTTY) {
    const update = (done: number, total: number): void => {
      if (done === total || (done > 0 && done % Math.max(50, Math.ceil(total / 10)) === 0))
        process.stderr.write(`Graded ${done} of ${total}.\n`);
    };
    return { update, stop: () => undefined };
  }
  // `linewrap` leaves the terminal's settings alone, so that Ctrl-C has nothing to restore.
  const bar = new SingleBar({ format: 'Grading [{bar}] {value} of {total}', clearOnComplete: true, linewrap: true });
  return { update: (done, total) => (done === 0 ? bar.start(total, 0) : bar.update(done)), stop: () => bar.stop() };
}

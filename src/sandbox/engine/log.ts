import type { LogLine } from '../types.js';

const MOST_LINES = 1_000;
export const MOST_LOG_CHARACTERS = 50_000;

/** What a run printed, line by line, up to a bound. */
export class Log {
  readonly lines: LogLine[] = [];
  private room = MOST_LOG_CHARACTERS;
  private midLine = false;
  private full = false;

  /** False once nothing more will be kept. */
  print(text: string, afterSteps: number): boolean {
    if (this.full) return false;
    for (const piece of text.slice(0, this.room).match(/[^\n]*\n|[^\n]+/g) ?? []) {
      const begun = this.midLine ? this.lines.pop() : undefined;
      if (this.lines.length === MOST_LINES) return this.cut(afterSteps);
      this.midLine = !piece.endsWith('\n');
      const rest = this.midLine ? piece : piece.slice(0, -1);
      this.lines.push({ afterSteps: begun?.afterSteps ?? afterSteps, text: (begun?.text ?? '') + rest });
    }
    this.room -= text.length;
    return this.room >= 0 || this.cut(afterSteps);
  }

  private cut(afterSteps: number): false {
    this.full = true;
    this.lines.push({ afterSteps, text: '… The log is cut here, as it is too long. This does not affect the score.' });
    return false;
  }
}

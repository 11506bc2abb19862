import type { Report } from '../../judge/result.js';

/** Where `check` runs. */
export interface Host {
  /** The path that was checked. */
  readonly submission: string;
  readonly env: Readonly<Record<string, string | undefined>>;
  readonly warn: (message: string) => void;
}

/** What goes to stdout. Give it what `forStudent` returns. */
export type Renderer = (report: Report, host: Host) => string;

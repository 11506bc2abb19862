import { readFileSync } from 'node:fs';
import type { Fault } from '../../../reference/core/technique.js';
import { decode, encodingWarnings } from '../../base/decode.js';
import { fileTrouble, InputError } from '../../base/errors.js';
import { isRecord } from '../../base/records.js';
import { counted } from '../../base/words.js';
import { conform } from '../../problems/conform.js';
import { type PlacedFault, readDocuments, type SetDocument } from '../../problems/documents.js';
import { type AdjustmentsFile, adjustmentsSchema } from './schema.js';

/** Plain data, so that a shard can keep it. */
export interface AdjustmentsText {
  readonly file: string;
  readonly text: string;
  readonly warnings: readonly string[];
}

export function readAdjustments(file: string, encoding?: string): AdjustmentsText {
  try {
    const decoded = decode(readFileSync(file), encoding);
    return { file, text: decoded.text, warnings: encodingWarnings(`"${file}"`, decoded) };
  } catch (cause) {
    throw new InputError(`Cannot read the adjustments "${file}": ${fileTrouble(cause)}.`, { cause });
  }
}

/** An adjustments file of the right shape. What is wrong with it for this class is gathered here, and told all at once. */
export class Adjustments {
  readonly value: AdjustmentsFile = {};
  readonly warnings: readonly string[];
  private readonly faults: PlacedFault[] = [];
  private readonly document?: SetDocument;

  constructor(private readonly source?: AdjustmentsText) {
    this.warnings = source?.warnings ?? [];
    if (source === undefined) return;
    // The lines that settle doubts are pasted one below the other.
    const { documents, faults } = readDocuments(source.file, source.text, {
      repeatable: ['submissions', 'students'],
      prose: ['comment'],
    });
    const [document, second] = documents;
    this.document = document;
    this.faults.push(...faults);
    if (second)
      this.faults.push({ ...second.locate([]), message: 'A second document begins here. Remove the "---" above.' });
    if (document) {
      // A heading with nothing under it yet is no fault.
      const typed = isRecord(document.value)
        ? Object.fromEntries(Object.entries(document.value).filter(([, value]) => value !== null))
        : document.value;
      const conformed = conform<AdjustmentsFile>(adjustmentsSchema, typed, 'B', 'the adjustments');
      for (const { path, message } of conformed.faults) this.fault(path, message);
      this.value = conformed.value;
    }
    this.check();
  }

  get file(): string | undefined {
    return this.source?.file;
  }

  fault(path: Fault['path'], message: string): void {
    this.faults.push({
      ...(this.document?.locate(path) ?? { file: this.source?.file ?? '', line: 1, column: 1 }),
      message,
    });
  }

  check(): void {
    const lines = new Set(
      this.faults
        .toSorted((a, b) => a.line - b.line || a.column - b.column)
        .map(({ file, line, column, message }) => `${file}:${line}:${column}: ${message}`),
    );
    if (lines.size > 0)
      throw new InputError([...lines, `${counted(lines.size, 'fault')} in the adjustments.`].join('\n'));
  }
}

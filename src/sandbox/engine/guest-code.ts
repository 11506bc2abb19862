import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { packageFile } from '../../base/package.js';
import { PARTS } from '../guest/protocol.js';

/** The built form of ../guest/. Each file is an expression whose value is its exports. */
export class GuestCode {
  private readonly folder = packageFile('dist', 'guest');
  private readonly texts = new Map<string, string>();

  read(name: string): string {
    if (!['main', ...PARTS].includes(name)) throw new Error(`The guest has no part named ${name}`);
    const text = this.texts.get(name) ?? readFileSync(join(this.folder, `${name}.js`), 'utf8');
    this.texts.set(name, text);
    return text;
  }
}

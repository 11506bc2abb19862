import { groupBy } from '../../base/group-by.js';
import { type Item, partsOf, uploadParts } from './items.js';
import type { Handin, Platform } from './types.js';

// The default group of a team assignment has no number.
const NAME = /^(?<name>.*?)(?:_(?<id>\d+))?_assignsubmission_[a-z]+(?:_(?<file>.*))?$/s;

export const moodle: Platform = { owns: (item) => NAME.test(item.name), handins };

function handins(items: readonly Item[]): Handin[] {
  const uploads = items.map((item) => {
    const { name = '', id = name || item.name, file } = NAME.exec(item.name)?.groups ?? {};
    return { item, name, id, file };
  });
  return Array.from(groupBy(uploads, ({ id, name }) => `${id}/${name}`).values(), (own) => {
    const parts = own.flatMap(({ item, file }) =>
      file ? uploadParts(item, file) : partsOf(item, item.folder ? '' : item.name),
    );
    const { id, name } = own[0];
    return { layout: 'moodle', id, name: name || undefined, attempts: [{ source: { parts } }] };
  });
}

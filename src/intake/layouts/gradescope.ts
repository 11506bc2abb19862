import { groupBy } from '../../base/group-by.js';
import { byText } from '../../base/words.js';
import { whyUnreadable } from '../files/unreadable.js';
import { LIMITS } from '../limits.js';
import { type Item, partsOf, textOf } from './items.js';
import type { Attempt, Handin, Listing, Platform } from './types.js';

export const METADATA = 'submission_metadata.yml';

interface Submitter {
  readonly folder: string;
  readonly time: string;
  readonly name?: string;
  readonly sid?: string;
  readonly email?: string;
}

export const gradescope: Platform = {
  owns: (item) => item.name === METADATA || (item.folder && /^submission_\d+$/.test(item.name)),
  handins,
};

async function handins(items: readonly Item[], { warnings }: Listing): Promise<Handin[]> {
  const folders = new Map(items.filter((item) => item.name !== METADATA).map((item) => [item.name, item]));
  const submitters = await readMetadata(
    items.find((item) => item.name === METADATA),
    warnings,
  );
  const claimed = new Set(submitters.map((submitter) => submitter.folder));
  for (const folder of [...folders.keys()].filter((name) => !claimed.has(name))) {
    warnings.push(`${METADATA} names no student for "${folder}", so it is graded under that name.`);
    submitters.push({ folder, time: '' });
  }
  const people = groupBy(
    submitters,
    ({ email, sid, name, folder }) => email || (sid ? `${sid}/${name}` : `${folder}/${name}`),
  );
  const idOf = ({ sid, email, name, folder }: Submitter): string => sid || email || name || folder;
  const teams = groupBy(submitters, ({ folder }) => folder);
  return Array.from(people.values(), (own) => {
    own.sort((a, b) => byText(a.time, b.time));
    const attempts = own.map(({ folder, time }): Attempt => {
      const item = folders.get(folder);
      const source = item
        ? { parts: partsOf(item, '') }
        : { parts: [], refusal: `The export lists "${folder}" but does not hold that folder. Export it again.` };
      return { source, label: folder, time: time || undefined };
    });
    const last = own.at(-1) ?? own[0];
    const partners = teams
      .get(last.folder)
      ?.filter((other) => other !== last)
      .map(idOf);
    return { layout: 'gradescope', id: idOf(last), name: last.name, email: last.email, partners, attempts };
  });
}

async function readMetadata(item: Item | undefined, warnings: string[]): Promise<Submitter[]> {
  if (item === undefined) return [];
  // The bundle gives a CommonJS package only a default export.
  const { parseDocument, isMap, isSeq } = (await import('yaml')).default;
  let text: string;
  try {
    text = textOf(item, LIMITS.sheetBytes);
  } catch (error) {
    warnings.push(`"${METADATA}" was not read: ${whyUnreadable(error)}.`);
    return [];
  }
  // One submission at a time, and only the keys that we need: the rest is every past run's output.
  return text.split(/^(?=["']?submission_\d+["']?:)/m).flatMap((block) => {
    const folder = /^["']?(submission_\d+)/.exec(block)?.[1];
    if (folder === undefined) return [];
    // The failsafe schema keeps the leading zeros of a student number.
    const document = parseDocument(wantedKeys(block), { schema: 'failsafe' });
    const list = document.get(':submitters');
    if (document.errors.length > 0 || !isSeq(list)) return [];
    const time = scalar(document.get(':created_at')) ?? '';
    return list.items.filter(isMap).map((person) => {
      const [name, sid, email] = [':name', ':sid', ':email'].map((key) => scalar(person.get(key)));
      return { folder, time, name, sid, email };
    });
  });
}

function wantedKeys(block: string): string {
  const body = block.slice(block.indexOf('\n') + 1);
  const indent = /^ +(?=\S)/m.exec(body)?.[0] ?? '';
  const keys = body.split(new RegExp(`^(?=${indent}["']?:)`, 'm'));
  return keys.filter((key) => /^ *["']?:(submitters|created_at)\b/.test(key)).join('');
}

function scalar(value: unknown): string | undefined {
  return typeof value === 'string' && !/^(null|~)?$/.test(value.trim()) ? value.trim() : undefined;
}

import { existsSync, statSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import { fileTrouble, InputError } from '../base/errors.js';
import { byText, listed, suggest } from '../base/words.js';
import { diskPath, realPath } from './files/disk.js';
import { kindOf, withoutExtension } from './files/kinds.js';
import { Unreadable } from './files/unreadable.js';
import { LAYOUTS, type Layout } from './layout-names.js';
import { couldBeStudent, detectLayout, isSubmission, PLATFORMS, unwrap } from './layouts/detect.js';
import { diskItems, type Item, zipItems } from './layouts/items.js';
import type { ClassEntry, Listing } from './layouts/types.js';

export type { ClassEntry } from './layouts/types.js';

interface ClassOptions {
  /** Detected when absent. */
  readonly layout?: Layout;
  /** The path of a CSV file that lists the class. */
  readonly roster?: string;
  /** Absolute paths to pass over, such as the output folder. */
  readonly ignore?: readonly string[];
  readonly techniques: readonly string[];
  readonly problemIds: readonly string[];
}

interface ClassList {
  readonly layout: Layout;
  /** Sorted by id; no two have the same. */
  readonly students: ClassEntry[];
  readonly warnings: string[];
}

/** Finds the students in a folder or zip, without reading their files. */
export async function listClass(path: string, options: ClassOptions): Promise<ClassList> {
  const { roster, techniques, problemIds } = options;
  if (options.layout !== undefined && !LAYOUTS.includes(options.layout))
    throw new InputError(`There is no layout "${options.layout}". ${suggest(options.layout, LAYOUTS)}`);
  const warnings: string[] = [];
  const listing = { techniques, problemIds, warnings };
  const top = await openClass(path, [...(options.ignore ?? []), ...(roster === undefined ? [] : [roster])], warnings);
  const items = await unwrap(top, withoutExtension(basename(resolve(path))), listing);
  const layout = options.layout ?? detectLayout(items);
  if (layout === 'plain' && isSubmission(items, listing))
    warnings.push(`"${path}" looks like one student's work, not like a class. For one student, use check.`);

  let students = withUniqueIds(await studentsIn(items.filter(couldBeStudent), layout, listing), warnings);
  if (roster !== undefined) {
    const { applyRoster } = await import('./roster/apply.js');
    students = withUniqueIds(applyRoster(students, roster, layout, warnings), warnings);
  }
  if (students.length === 0)
    throw new InputError(`"${path}" holds no submissions. A class has one folder, zip or file for each student.`);
  return { layout, students: students.sort((a, b) => byText(a.id, b.id)), warnings };
}

async function openClass(path: string, ignore: readonly string[], warnings: string[]): Promise<Item[]> {
  const real = (file: string): string => realPath(diskPath(resolve(file)));
  try {
    const stats = statSync(path);
    if (stats.isDirectory()) return diskItems(real(path), ignore.filter((file) => existsSync(file)).map(real));
    if (!stats.isFile() || kindOf(path) === 'code' || kindOf(path) === 'json')
      throw new Unreadable('it is neither a folder nor a zip. For one submission, use check');
    return await zipItems(real(path), warnings);
  } catch (cause) {
    throw new InputError(`Cannot read the class "${path}": ${fileTrouble(cause)}.`, { cause });
  }
}

async function studentsIn(items: readonly Item[], layout: Layout, listing: Listing): Promise<ClassEntry[]> {
  const { owns, students } = PLATFORMS[layout];
  const strays = items.filter((item) => !owns(item));
  const names = listed(strays.map((item) => item.name));
  if (strays.length > 0 && strays.length === items.length)
    throw new InputError(`Nothing is named as in a ${layout} download; the class holds ${names}. Leave out --layout.`);
  if (strays.length > 0) listing.warnings.push(`Not named as in a ${layout} download, so graded by name: ${names}.`);
  return [...(await students(items.filter(owns), listing)), ...(await PLATFORMS.plain.students(strays, listing))];
}

function withUniqueIds(students: readonly ClassEntry[], warnings: string[]): ClassEntry[] {
  const taken = new Set(students.map((student) => student.id));
  const uses = new Map<string, number>();
  return students.map((student) => {
    let use = (uses.get(student.id) ?? 0) + 1;
    while (use > 1 && taken.has(`${student.id} (${use})`)) use++;
    uses.set(student.id, use);
    if (use === 1) return student;
    const id = `${student.id} (${use})`;
    const whose = student.name === undefined ? 'one' : `that of ${student.name}`;
    warnings.push(`Two submissions have the id "${student.id}"; ${whose} is listed as "${id}". Check whose each is.`);
    return { ...student, id };
  });
}

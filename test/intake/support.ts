import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { gzipSync } from 'node:zlib';
import { zipSync } from 'fflate';
import tar from 'tar-stream';
import { findAnswers } from '../../src/intake/answers.js';
import { listClass } from '../../src/intake/class.js';
import { identify } from '../../src/intake/identity/identify.js';
import { NOTHING_HANDED_IN } from '../../src/intake/notes.js';
import { readSubmission, sourceAt } from '../../src/intake/read.js';
import { Gradebook } from '../../src/report/gradebooks/fill-sheet.js';
import { folderWith } from '../support/folders.js';

export const techniques = ['buddy', 'dynamic-partition', 'virtual-paging', 'heap'];
export const problems = [
  { id: 'lpu-figure', technique: 'buddy' },
  { id: 'fifo-1', technique: 'virtual-paging' },
  { id: 'fifo-2', technique: 'virtual-paging' },
];

export const code = (tag = '') => `export function* solve(problem) {} // ${tag}`;

export function zip(files, options = {}) {
  const entries = Object.entries(files).map(([path, content]) => [path, [Buffer.from(content), options]]);
  return Buffer.from(zipSync(Object.fromEntries(entries)));
}

/** A tar archive of `files`; an object in place of a file's content is its header, as for a link. */
export async function tarGz(files, { gzip = true } = {}) {
  const pack = tar.pack();
  for (const [name, content] of Object.entries(files)) {
    if (content.type) pack.entry({ name, ...content });
    else pack.entry({ name }, content);
  }
  pack.finalize();
  const bytes = await buffer(pack);
  return gzip ? gzipSync(bytes) : bytes;
}

/** The least .xlsx file that holds these sheets. */
export function workbook(sheets) {
  const cell = (value, column, row) => {
    const place = `r="${'ABCDEF'[column]}${row + 1}"`;
    return typeof value === 'number'
      ? `<c ${place}><v>${value}</v></c>`
      : `<c ${place} t="inlineStr"><is><t>${value}</t></is></c>`;
  };
  const sheet = (rows) =>
    `<worksheet><sheetData>${rows.map((cells, row) => `<row r="${row + 1}">${cells.map((value, column) => cell(value, column, row)).join('')}</row>`).join('')}</sheetData></worksheet>`;
  const office = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
  const names = Object.keys(sheets);
  return zip({
    'xl/workbook.xml': `<workbook xmlns:r="${office}"><sheets>${names.map((name) => `<sheet name="${name}" r:id="${name}"/>`).join('')}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${names.map((name) => `<Relationship Id="${name}" Type="${office}/worksheet" Target="worksheets/${name}.xml"/>`).join('')}</Relationships>`,
    ...Object.fromEntries(names.map((name) => [`xl/worksheets/${name}.xml`, sheet(sheets[name])])),
  });
}

export const fileWith = (name, content) => join(folderWith({ [name]: content }), name);

/** The two ways in which a download reaches us. */
export const FORMS = [
  ['a folder', (files) => folderWith(files)],
  ['a zip', (files) => fileWith('hw1.zip', zip(files))],
];

export const read = (path) => readSubmission(sourceAt(path));

/** The class with each student's last attempt read, as a worker would get it. `owners` are the instructor's rulings. */
export async function readClass(path, { gradebook: sheet, column, owners = new Map(), ...options } = {}) {
  const list = await listClass(path, { techniques, problemIds: problems.map(({ id }) => id), ignore: [], ...options });
  const gradebook = sheet && new Gradebook(sheet, list.handins, { column, ...options });
  const faults = [];
  const { entries, warnings, ...rest } = identify(list, gradebook?.members, {
    owners,
    singled: [],
    fault: (_, message) => faults.push(message),
  });
  const byId = Object.create(null);
  for (const entry of entries) {
    const source = entry.work?.attempts.at(-1).source ?? { parts: [], refusal: NOTHING_HANDED_IN };
    const submission = await readSubmission(structuredClone(source));
    byId[entry.id] = { ...entry, ...submission, files: Object.fromEntries(submission.files), submission };
  }
  const ids = entries.map(({ id }) => id);
  return {
    ...rest,
    layout: list.layout,
    students: entries,
    warnings: [...list.warnings, ...warnings],
    ids,
    byId,
    gradebook,
    faults,
  };
}

export function answersOf(files, set = problems) {
  const submission = { files: new Map(Object.entries(files)), renamed: new Map(), notes: [] };
  const { answers, notes } = findAnswers(submission, set, techniques);
  return { ...Object.fromEntries(answers), notes };
}

import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { CSV_BOM, csvRow } from '../../src/base/csv.js';
import { InputError } from '../../src/base/errors.js';
import { scaled } from '../../src/base/rounding.js';
import { identify } from '../../src/intake/identity/identify.js';
import { canvasImport } from '../../src/report/gradebooks/canvas-import.js';
import { Gradebook } from '../../src/report/gradebooks/fill-sheet.js';
import { fileWith } from '../intake/support.js';

const grade = (id, score, name, layout = 'plain') => ({ id, name, layout, score, attempts: [] });

function graded(handins, members) {
  const { entries, heldRows } = identify({ handins }, members, { owners: new Map(), singled: [] });
  return [entries.map((entry) => ({ ...entry, score: entry.work.score, maxScore: 8 })), heldRows];
}

function fillSheet(bytes, name, handins, options = {}) {
  const gradebook = new Gradebook(fileWith(name, bytes), handins, options);
  const { content, warnings } = gradebook.fill(...graded(handins, gradebook.members));
  return { bytes: content, warnings };
}

const fill = (text, rows, options) => {
  const { bytes, warnings } = fillSheet(Buffer.from(text), 'sheet.csv', rows, options);
  return { text: bytes.toString(), warnings };
};

describe('CSV', () => {
  test('no text runs as a formula, and numbers stay numbers', () => {
    expect(csvRow(['=1+1', ' @a', '-x', 'a;=b', 'é,"', -1, null])).toBe(`'=1+1,' @a,'-x,"a;=b","é,""",-1,\r\n`);
  });

  test('any text stays in its cell', () => {
    fc.assert(
      fc.property(fc.string({ unit: fc.constantFrom(...'a,;"\r\n\t=') }), (text) => {
        expect(parse(csvRow([`x${text}`, 1]))).toEqual([[`x${text}`, '1']]);
      }),
    );
  });
});

test('only a full score comes out as full', () => {
  expect([scaled(7.9999, 8, 100), scaled(8, 8, 0.125), scaled(1, 3, 10), scaled(7.9999, 8, 1.1)]).toEqual([
    99.99, 0.125, 3.33, 1.09,
  ]);
});

describe('the Canvas import file', () => {
  const imported = (...handins) => canvasImport(graded(handins)[0], 'Lab, 3');

  test('has the columns that Canvas needs', () => {
    expect(imported(grade('5', 6, '=é', 'canvas'), grade('6', null, undefined, 'canvas'))).toEqual({
      content: `${CSV_BOM}Student,ID,Section,"Lab, 3"\r\nPoints Possible,,,8\r\n'=é,5,,6\r\n6,6,,\r\n`,
      warnings: [],
    });
  });

  test("never puts an id where Canvas would read it as another user's number", () => {
    const { content, warnings } = imported(grade('12ab', 4), grade('20240001', 8));
    expect(parse(content, { bom: true }).toSpliced(1, 1)).toEqual([
      ['Student', 'ID', 'SIS User ID', 'SIS Login ID', 'Section', 'Lab, 3'],
      ['12ab', '', '', '12ab', '', '4'],
      ['20240001', '', '20240001', '', '', '8'],
    ]);
    expect(warnings).toEqual([expect.stringContaining('"12ab" and "20240001"')]);
  });

  test('says that an anonymous download cannot be imported', () => {
    expect(imported(grade('anon_aB3xZ', 8, undefined, 'canvas')).warnings).toEqual([
      expect.stringContaining('Canvas cannot match'),
    ]);
  });
});

describe('a Moodle worksheet', () => {
  const english = (a, b, c) =>
    `\uFEFFIdentifier,"Full name",Status,Group,Grade,"Maximum Grade","Feedback comments"\n` +
    `"Participant 1","A ""é""",,"Team 1",${a},100.00,"two\r\nlines"\n` +
    `"Participant 2",B,,"Team 1",${b},100.00,\n"Participant 3",C,,"Team 2",${c},100.00,`;

  test('changes only the grades, and warns of what is left over', () => {
    const { text, warnings } = fill(english('', '50.00', ''), [
      grade('1', 6, 'A "é"', 'moodle'),
      grade('2', null, 'B', 'moodle'),
    ]);
    expect(text).toBe(english('75', '50.00', ''));
    expect(warnings.map((warning) => warning.slice(-4))).toEqual(['"3".', '"2".']);
  });

  test('finds the grades even when all are full already', () => {
    const { text, warnings } = fill(english('100.00', '100.00', '100.00'), [
      grade('1', 0),
      grade('2', 8),
      grade('3', 8),
    ]);
    expect([text, warnings]).toEqual([english('0', '100', '100'), [expect.stringContaining('replaced: "1".')]]);
  });

  test("gives a group's grade to its members, not to the student with its number", () => {
    expect(fill(english('', '', ''), [grade('3', 4, 'Team 1', 'moodle')]).text).toBe(english('50', '50', ''));
  });

  test.each([
    [',', '"20,00"', '"12,5"'],
    [';', '20,00', '12,5'],
  ])('is known when translated, with "%s" and decimal commas', (delimiter, most, written) => {
    const sheet = (cell) =>
      `Kennung|Name|Bewertung|Bestwertung|Geändert\r\nTeilnehmer/in7|Ä|${cell}|${most}|-\r\n`.replaceAll(
        '|',
        delimiter,
      );
    const { bytes } = fillSheet(iconv.encode(sheet(''), 'cp1252'), 'a.csv', [grade('7', 5)]);
    expect(bytes).toEqual(iconv.encode(sheet(written), 'cp1252'));
  });
});

test.each([
  ['shift_jis', '機能 表'],
  ['big5', '許功蓋'],
  ['gbk', '学生甲'],
])('a sheet in %s is matched by its names and keeps its bytes', (encoding, name) => {
  const sheet = (cell) =>
    iconv.encode(`Student,ID,Section,Lab (7)\nPoints Possible,,,8\n"${name}",1,A,${cell}\n`, encoding);
  expect(fillSheet(sheet(''), 'a.csv', [grade(name, 5)], { encoding })).toEqual({ bytes: sheet(5), warnings: [] });
});

describe('a Blackboard sheet', () => {
  const titles = [
    'Last Name',
    'First Name',
    'Username',
    'Total [Total Pts: up to 10 Score] |1',
    'Lab [Total Pts: 1,000 Score] |2',
  ];
  const sheet = (cell) => [titles, ['É', 'F', 'User1', '', cell]].map((row) => `"${row.join('"\t"')}"\r\n`).join('');

  test.each(['utf16le', 'utf16be', 'utf8'])('stays in %s', (encoding) => {
    const encode = (text) => iconv.encode(text, encoding, { addBOM: true });
    expect(fillSheet(encode(sheet('Needs Grading')), 'gc.xls', [grade('user1', 2)])).toEqual({
      bytes: encode(sheet('250')),
      warnings: [],
    });
  });
});

describe('a Canvas export', () => {
  const sheet = (cell) =>
    'Student,ID,SIS Login ID,Section,Quiz (1),Lab 3 (2),Current Score\n,,,,,Manual Posting,\n' +
    `    Points Possible,,,,5.00,10.00,(read only)\n"A, a",5,first,S,3,${cell},60\n"B, b",6,excused,S,,EX,\n`;

  test.each([
    ['5', '6'],
    ['first', 'excused'],
  ])('is matched by the column that holds "%s"', (first, second) => {
    const { text, warnings } = fill(sheet(''), [grade(first, 4), grade(second, 0)], { column: 'lab 3' });
    expect([text, warnings]).toEqual([sheet('5'), [expect.stringContaining('Excused')]]);
  });

  test.each([undefined, 'Lab 4'])('lists its columns when the choice is unclear', (column) => {
    expect(() => fill(sheet(''), [], { column })).toThrow('--column: "Quiz (1)" and "Lab 3 (2)"');
  });

  test('damaged anywhere, is filled or refused clearly', () => {
    fc.assert(
      fc.property(fc.nat(sheet('').length), fc.string({ unit: fc.constantFrom(...',;"\r\n\0a') }), (at, noise) => {
        const damaged = sheet('').slice(0, at) + noise + sheet('').slice(at);
        let text = '';
        try {
          text = fill(damaged, [grade('5', 6.216)], { column: 'Lab 3' }).text;
        } catch (error) {
          expect(error).toBeInstanceOf(InputError);
          return;
        }
        expect(text.split('\n')).toHaveLength(damaged.split('\n').length);
      }),
      { numRuns: 200 },
    );
  });
});

test('a file of another kind is refused', () => {
  expect(() => fill('id,name\ns1,a\n', [])).toThrow(/not a Moodle grading worksheet/);
});

test("the end of an id that is in the sheet is not taken for another student's login", () => {
  const sheet = (first, second) =>
    `Student,ID,SIS Login ID,Section,Lab (7)\nPoints Possible,,,,8\nA,1,x-a,,${first}\nB,2,x-b,,${second}\nC,3,a,,\n`;
  expect(fill(sheet('', ''), [grade('x-a', 8), grade('x-b', 4)]).text).toContain(sheet(8, 4));
});

import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { canvasImport } from '../../src/report/gradebooks/canvas-import.js';
import { classes, DOWNLOADS, downloadOf, ROSTERS, SHEETS } from './invented-class.js';
import { fileWith, readClass, zip } from './support.js';

const RUNS = Number(process.env.RUNS ?? 40);
const lists = fc.record({
  roster: fc.constantFrom(undefined, 'the sheet', ...Object.keys(ROSTERS)),
  sheet: fc.constantFrom(undefined, ...Object.keys(SHEETS)),
});

async function graded(layout, truth, { roster, sheet }, owners) {
  const { people } = truth;
  const gradebook = sheet && fileWith('sheet.csv', SHEETS[sheet](people));
  const listed = people.filter(({ isListed }) => isListed);
  const read = await readClass(fileWith('class.zip', zip(downloadOf(layout, truth))), {
    roster: roster === 'the sheet' ? gradebook : roster && fileWith('roster.csv', ROSTERS[roster](listed)),
    gradebook,
    owners,
  });
  const grades = read.students.map((entry) => {
    const [text = entry.isInDoubt ? null : 0] = Object.values(read.byId[entry.id].files);
    return { ...entry, score: text && Number(text), maxScore: 100 };
  });
  const filled = read.gradebook?.fill(grades, read.heldRows).content;
  const cells =
    filled &&
    parse(filled)
      .slice(-people.length)
      .map((row) => row.at(-2));
  return { ...read, grades, cells };
}

test.each(Object.keys(DOWNLOADS))("no cell holds another's grade or a false 0: %s", async (layout) => {
  await fc.assert(
    fc.asyncProperty(classes(), lists, async (truth, given) => {
      const { people } = truth;
      // Namesakes who name their folders for themselves share one, and nothing can part them again.
      const named = people.filter(({ last, score }) => last === 'Namesake' && score > 0);
      fc.pre(layout !== 'names' || truth.inGroups || named.length < 2);
      // Nor can anything tell a late joiner from the one namesake on the roster.
      fc.pre(people.every(({ last, isListed }) => isListed || last !== 'Namesake'));
      const { grades, cells = [] } = await graded(layout, truth, given);
      for (const [at, cell] of cells.entries()) expect(['', String(people[at].score)]).toContain(cell);
      const zeros = grades.filter(({ score }) => score === 0);
      expect(zeros.length).toBeLessThanOrEqual(people.filter(({ score }) => score === 0).length);
      for (const { name, score } of grades.filter(({ isInDoubt, name }) => !isInDoubt && /Student/.test(name))) {
        const called = people.filter(({ last }) => name.split(/,? /).includes(last));
        expect(called.map((one) => one.score)).toContain(score);
      }
      if (layout !== 'canvas') return;
      const rows = parse(canvasImport(grades, 'Lab').content, { bom: true, columns: true }).slice(1);
      for (const row of rows.filter(({ Lab }) => Lab !== '')) {
        const meant = people.filter(
          ({ canvasId, number, login, first, last }) =>
            canvasId === row.ID ||
            number === row['SIS User ID'] ||
            [login, `${first} ${last}`].includes(row['SIS Login ID']),
        );
        expect([...new Set(meant.map(({ score }) => String(score)))]).toEqual([row.Lab]);
      }
    }),
    { numRuns: RUNS },
  );
});

test.each(Object.keys(DOWNLOADS))('a clean class raises no doubt, and fills every cell: %s', async (layout) => {
  const clean = classes({ hasNamesakes: fc.constant(false), collides: fc.constant(false), unlisted: fc.constant(0) });
  await fc.assert(
    fc.asyncProperty(clean, fc.constantFrom(...Object.keys(SHEETS)), async (truth, sheet) => {
      // Canvas runs "Team 1.1" and "Team 11" together, and then only one member's id tells them apart.
      fc.pre(layout !== 'canvas' || sheet === 'canvas' || !truth.inGroups);
      const { doubts, cells } = await graded(layout, truth, { roster: 'complete', sheet });
      expect([doubts, cells]).toEqual([[], truth.people.map(({ score }) => String(score))]);
    }),
    { numRuns: RUNS / 2 },
  );
});

test.each(['canvas', 'moodle', 'blackboard'])(
  "namesakes and colliding numbers raise no doubt in %s's own sheet",
  async (layout) => {
    await fc.assert(
      fc.asyncProperty(classes({ inGroups: fc.constant(false) }), async (truth) => {
        const { doubts, cells } = await graded(layout, truth, { roster: 'the sheet', sheet: layout });
        expect([doubts, cells]).toEqual([[], truth.people.map(({ score }) => String(score))]);
      }),
      { numRuns: RUNS / 2 },
    );
  },
);

test('every line that a doubt offers is accepted, and settles it', async () => {
  await fc.assert(
    fc.asyncProperty(
      fc.constantFrom(...Object.keys(DOWNLOADS)),
      classes(),
      lists,
      fc.nat(),
      async (layout, truth, given, pick) => {
        const [doubt] = (await graded(layout, truth, given)).doubts;
        if (doubt === undefined) return;
        const { owners } = doubt.choices[pick % doubt.choices.length];
        const { doubts, faults } = await graded(layout, truth, given, new Map(owners));
        expect(faults).toEqual([]);
        const asked = doubts.flatMap(({ choices }) => choices.flatMap((choice) => choice.owners.map(([key]) => key)));
        for (const [key] of owners) expect(asked).not.toContain(key);
      },
    ),
    { numRuns: 3 * RUNS },
  );
});

import { describe, expect, test } from 'vitest';
import { code, FORMS, readClass, zip } from './support.js';

describe.each(FORMS)('downloads in %s', (_form, make) => {
  test('Canvas', async () => {
    const entry = `import './list'; ${code()}`;
    const parts = "import './part-1.js'; import './part-2';";
    const download = make({
      'renamed_é_LATE_101_9001_buddy-1.ts': entry,
      'renamed_é_LATE_101_9002_list-2.ts': 'list',
      'twice_102_999_buddy-3.ts': 'old',
      'twice_102_1000_buddy-0b9c1e52-7a44-4c1d-9d2e-5f6a7b8c9d0e.ts': 'new',
      'json_103_1_fifo-1.json': 'one',
      'json_103_2_fifo-2-1.json': 'two',
      'parts_104_1_buddy.ts': parts,
      'parts_104_2_part-1.ts': '1',
      'parts_104_3_part-2.ts': '2',
      'zips_105_1_work.zip': zip({ 'buddy.ts': 'old' }),
      'zips_105_2_work-1.zip': zip({ 'buddy.ts': 'new' }),
      'typed_106_text.html': '<p>',
      'LATE_anon_3xK9a_77_2024_1_mine.ts': 'anon',
      'by-email.ts': code(),
    });
    const { layout, ids, byId, warnings } = await readClass(download);
    expect(layout).toBe('canvas');
    expect(ids).toEqual(['101', '102', '103', '104', '105', '106', 'anon_3xK9a', 'by-email']);
    expect(byId[101]).toMatchObject({ name: 'renamed_é', late: true, files: { 'buddy.ts': entry, 'list.ts': 'list' } });
    expect(byId[101].renamed.get('list.ts')).toBe('renamed_é_LATE_101_9002_list-2.ts');
    expect([byId[102].files, byId[102].late]).toEqual([{ 'buddy.ts': 'new' }, undefined]);
    expect(byId[102].notes[0]).toContain('"buddy-3.ts" was passed over');
    expect(byId[103].files).toEqual({ 'fifo-1.json': 'one', 'fifo-2.json': 'two' });
    expect(byId[104].files).toEqual({ 'buddy.ts': parts, 'part-1.ts': '1', 'part-2.ts': '2' });
    expect(byId[105].files).toEqual({ 'work-1.zip/buddy.ts': 'new' });
    expect(byId[106].refusal).toContain('text.html');
    expect(byId.anon_3xK9a).toMatchObject({ late: true, files: { '2024_1_mine.ts': 'anon' } });
    expect(warnings).toEqual([expect.stringContaining('"by-email.ts"')]);
    expect((await readClass(download, { layout: 'plain' })).ids).toContain('typed_106_text');
  });

  test('Moodle', async () => {
    const { layout, ids, byId } = await readClass(
      make({
        'Néw Style_11_assignsubmission_file/src/buddy.ts': 'a',
        'Néw Style_11_assignsubmission_onlinetext/onlinetext.html': '<p>',
        'Old Style_12_assignsubmission_file_/work.zip': zip({ 'buddy.ts': 'b' }),
        'Flat Style_13_assignsubmission_file_my_buddy.ts': 'c',
        'Only Text_14_assignsubmission_onlinetext_/onlinetext.html': '<p>',
        'Default group_assignsubmission_file/buddy.ts': 'd',
      }),
    );
    expect([layout, ids]).toEqual(['moodle', ['11', '12', '13', '14', 'Default group']]);
    expect(byId[11]).toMatchObject({ name: 'Néw Style', files: { 'src/buddy.ts': 'a' } });
    expect(byId[12].files).toEqual({ 'work.zip/buddy.ts': 'b' });
    expect(byId[13].files).toEqual({ 'my_buddy.ts': 'c' });
    expect(byId[14].refusal).toContain('onlinetext.html');
  });

  test('Blackboard', async () => {
    const { layout, ids, byId } = await readClass(
      make({
        'Lab_3_s_retries_attempt_2025-03-01-10-00-00.txt': 'Name: Tries Twice (s_retries)\r\n',
        'Lab_3_s_retries_attempt_2025-03-01-10-00-00_buddy.ts': 'old',
        'Lab_3_s_retries_attempt_2025-03-01-10-00-00_list.ts': 'old',
        'Lab_3_s_retries_attempt_2025-03-02-09-00-00.txt': 'Name: Tries Twice (s_retries)\r\n',
        'Lab_3_s_retries_attempt_2025-03-02-09-00-00_buddy.ts': 'new',
        'Lab_3_no_receipt_attempt_2025-03-01-10-00-00_buddy.ts': 'x',
        'Lab_3_nofiles_attempt_2025-03-01-10-00-00.txt': 'Nombre: No Files (nofiles)\n',
      }),
    );
    expect([layout, ids]).toEqual(['blackboard', ['no_receipt', 'nofiles', 's_retries']]);
    expect([byId.s_retries.name, byId.s_retries.files]).toEqual(['Tries Twice', { 'buddy.ts': 'new' }]);
    expect(byId.s_retries.work.attempts.map(({ time }) => time)).toEqual([
      '2025-03-01 10:00:00',
      '2025-03-02 09:00:00',
    ]);
    expect(byId.nofiles).toMatchObject({ name: 'No Files', refusal: expect.stringContaining('empty') });
  });

  test('Gradescope', async () => {
    const person = (name, sid) => `  - :name: ${name}\n    :sid: ${sid}\n    :email: ${name}@example.edu\n`;
    const submission = (number, people, day = 1) =>
      `submission_${number}:\n  :submitters:\n${people}  :created_at: 2025-03-0${day} 10:00:00.000000000 Z\n` +
      '  :results:\n    output: |\n      :submitters: none\n  :history:\n  - :created_at: 2020-01-01\n';
    const metadata = [
      submission(1, person('pair-a', '007') + person('pair-b', "'008'")),
      submission(2, person('no-sid', '')),
      submission(3, person('retries', 9), 5),
      submission(4, person('retries', 9), 2),
      submission(5, person('same-sid', 9)),
      submission(6, person('lost', 10)),
    ];
    const folders = [1, 2, 3, 4, 5, 7].map((number) => [
      `assignment_1_export/submission_${number}/buddy.ts`,
      `${number}`,
    ]);
    const { layout, ids, byId, warnings } = await readClass(
      make({
        'assignment_1_export/submission_metadata.yml': `---\n${metadata.join('')}`,
        ...Object.fromEntries(folders),
      }),
    );
    expect(layout).toBe('gradescope');
    expect(ids).toEqual(['007', '008', '10', '9', '9 (2)', 'no-sid@example.edu', 'submission_7']);
    expect(ids.map((id) => byId[id].files['buddy.ts'])).toEqual(['1', '1', undefined, '3', '5', '2', '7']);
    expect(byId[10].refusal).toContain('submission_6');
    expect(warnings).toEqual([expect.stringContaining('submission_7'), expect.stringContaining('same-sid')]);
  });
});

import fc from 'fast-check';
import { expect, test } from 'vitest';
import { latenessOf, penaltyOn } from '../../src/grading/adjustments/lateness.js';
import { timingOf } from '../../src/intake/roster/worksheet-times.js';

const daysOf = ({ kind, days }) => days ?? kind;
const POLICY = { due: '2026-10-05 23:59', grace: '15m' };

test.each([
  ['2026-10-05 23:59:59', {}, 'on-time'],
  ['2026-10-06 00:14:59', {}, 'on-time'],
  ['2026-10-06 00:15:00', {}, 1],
  ['2026-10-06 23:59:59', {}, 1],
  ['2026-10-07 00:00:00', {}, 2],
  ['2026-10-07 12:00:00', { extension: '2d' }, 'extended'],
  ['2026-10-09 12:00:00', { extension: '1d 13h' }, 2],
  ['2026-10-09 12:00:00', { extension: '2026-10-08' }, 1],
  ['2026-12-01 12:00:00', { extension: true }, 'extended'],
  ['2026-12-01 12:00:00', { daysLate: 0 }, 'on-time'],
  [undefined, { daysLate: 3, extension: '1d' }, 2],
  [undefined, {}, 'unknown'],
])('handed in at %s, with %j: %s', (time, terms, days) => {
  expect(daysOf(latenessOf({}, { time }, POLICY, terms))).toBe(days);
});

test("Gradescope's times are held against the zone of the due time", () => {
  const at = (time) => daysOf(latenessOf({}, { time }, { due: '2026-10-05 23:59 -04:00' }, {}));
  expect([at('2026-10-06 03:59:30.861687000 Z'), at('2026-10-06 04:00:00.000000000 Z')]).toEqual(['on-time', 1]);
});

test.each([
  ['Submitted for grading - 1 day 3 hours late -  - ', 'Tuesday, 6 October 2026, 2:32 PM', {}, 2],
  ['Submitted for grading -  - ', 'Monday, October 5, 2026, 12:05 AM', {}, 'on-time'],
  [
    'Submitted for grading - Extension granted until: Friday, 9 October 2026, 9:00 AM',
    'Thursday, 8 October 2026, 9:00 AM',
    POLICY,
    'on-time',
  ],
  ['Zur Bewertung abgegeben', 'Mittwoch, 7. Oktober 2026, 14:32', POLICY, 2],
  ['Enviado', 'martes, 6 de octubre de 2026, 00:30', POLICY, 1],
  ['已提交', '2026年10月5日 星期一 23:10', POLICY, 'on-time'],
  ['Odevzdáno', '5. listopadu 2026, 23:10', POLICY, 31],
  ['Predano', '5. listopad 2026, 23:10', POLICY, 'unknown'],
])("Moodle's worksheet: %s, %s", (status, time, policy, days) => {
  const timing = timingOf(['7', 'Student A', status, '', '10.00', 'Yes', time, '-']);
  expect(daysOf(latenessOf({ timing }, {}, policy, {}))).toBe(days);
});

test('a penalty grows with the days, and passes neither its cap nor the score', () => {
  expect(penaltyOn(18, { penalty: '1 point', perDay: '10%', cap: '50%' }, 2).points).toBe(4.6);
  const amount = fc.tuple(fc.nat(100), fc.constantFrom('%', ' points')).map((parts) => parts.join(''));
  const policies = fc.record({ penalty: amount, perDay: amount, cap: amount }, { requiredKeys: [] });
  fc.assert(
    fc.property(fc.nat(50), policies, fc.nat(9), (score, policy, days) => {
      const [now, later] = [days, days + 1].map((count) => penaltyOn(score, policy, count).points);
      expect(now).toBeLessThanOrEqual(later);
      expect(later).toBeLessThanOrEqual(policy.cap ? penaltyOn(score, { penalty: policy.cap }).points : score);
    }),
  );
});

import type { Schema } from '../../../reference/core/values.js';
import { counted, shorten, someOf } from '../../base/words.js';
import type { Detail, MarkedStep, ProblemResult } from '../../judge/result.js';
import { propertyOf } from '../../problems/scalars.js';
import type { Failure } from '../../sandbox/types.js';
import { showOperation } from '../values.js';
import { renderAbsence, renderDifference } from './difference.js';
import { draw } from './pictures.js';
import { beside, labelled, type Paint, padded, plain, plainLine, WIDTH } from './text.js';

const MOST_LOG_LINES = 12;
const MOST_STATE_LINES = 24;
const MOST_STEP_NUMBERS = 12;

const label = (word: string): string => padded(`  ${word}`, 12);

/** Why one problem did not get full marks: all that a student needs to put it right. */
export function renderProblem(result: ProblemResult, detail: Detail | undefined, paint: Paint): string[] {
  if (detail === undefined) return result.message === undefined ? [] : labelled('  ', result.message);
  const paragraphs = [
    detail.failure ? failureLines(detail.failure, detail) : [],
    result.firstWrongStep === undefined ? [] : wrongStep(detail, result.firstWrongStep - 1, paint),
    diagnosisLines(result, detail, paint),
    laterSteps(detail, result.firstWrongStep ?? Infinity),
    logLines(detail, result.firstWrongStep ?? Infinity),
    detail.smallestCase === undefined
      ? []
      : [
          '  The smallest problem found that fails. Save it as small.yaml and check that:',
          '',
          ...plain(detail.smallestCase).trimEnd().split('\n'),
        ],
  ];
  return paragraphs
    .filter((lines) => lines.length > 0)
    .flatMap((lines, position) => (position === 0 ? lines : ['', ...lines]));
}

function failureLines({ message, place }: Failure, { steps, problem, schema }: Detail): string[] {
  const reached = steps.findIndex(({ status }) => status === 'missing');
  const operation = reached > 0 ? problem.operations[reached] : undefined;
  const lines = labelled('  ', message);
  if (place !== undefined) {
    const from = Math.max(0, place.column - 50);
    const before = plainLine(place.source.slice(from, place.column - 1)).trimStart();
    lines.push(
      ...labelled('  at ', `${place.file}:${place.line}:${place.column}`),
      `    | ${shorten(plainLine(place.source.slice(from)).trim(), WIDTH - 6)}`,
      `    | ${' '.repeat(Math.min(before.length, WIDTH - 7))}^`,
    );
  }
  if (operation === undefined) return lines;
  return [
    ...lines,
    ...labelled('  ', `It stopped on step ${reached + 1}, ${showOperation(schema, operation, problem.unit)}.`),
  ];
}

function wrongStep(detail: Detail, index: number, paint: Paint): string[] {
  const { problem, schema, steps } = detail;
  const { unit, operations } = problem;
  const { expected, actual, differing = [] } = steps[index] ?? {};
  const operation = operations[index];
  const given = steps.filter((step) => step.actual !== undefined).length;
  const count = `There must be one step for each of the ${counted(operations.length, 'operation')}, but the answer has ${given}.`;
  if (operation === undefined || expected === undefined) return labelled('  ', count);

  const differences = differing.flatMap((field) => {
    const [of, yours] = [schemaOf(detail, field), actual?.values[field]];
    const lines =
      yours === undefined
        ? renderAbsence(of, expected[field], actual?.unreadable?.[field] ?? 'not given', unit, paint)
        : renderDifference(of, expected[field], yours, unit, paint);
    return [`  ${field}`, ...lines];
  });
  const title = `First wrong step: ${index + 1} of ${operations.length}, ${showOperation(schema, operation, unit)}`;
  const isMiscounted = given !== operations.length;
  return [
    ...labelled('  ', title).map(paint.bold),
    ...stateBefore(detail, index),
    ...differences,
    ...(isMiscounted && !actual ? labelled('  ', count) : []),
    '',
    ...labelled(label('Why'), expected.why),
    ...(isMiscounted && actual ? labelled(label('Steps'), count) : []),
  ];
}

/** The graded part of the state, or its pictures where none of it is graded. */
function stateBefore(detail: Detail, index: number): string[] {
  const { problem, steps, initial } = detail;
  const previous = steps[index - 1]?.expected ?? initial;
  const pictured = Object.keys(initial).filter((field) => {
    const { picture, aside } = schemaOf(detail, field);
    return picture !== undefined && !aside;
  });
  const graded = problem.fields.filter((field) => field in initial);
  const before = (graded.length > 0 ? graded : pictured).flatMap((field) => {
    const lines = draw(schemaOf(detail, field), previous[field], { unit: problem.unit, width: WIDTH - 14 });
    const cut = lines.length > MOST_STATE_LINES ? [...lines.slice(0, MOST_STATE_LINES), '…'] : lines;
    return field.length > 9
      ? [`    ${field}`, ...beside(' '.repeat(14), cut)]
      : beside(padded(`    ${field}`, 14), cut);
  });
  return before.length > 0 ? ['  before this step', ...before] : [];
}

function schemaOf({ schema }: Detail, field: string): Schema {
  return propertyOf(schema.step, field) ?? {};
}

function diagnosisLines({ diagnoses, possibleMistakes }: ProblemResult, { facts }: Detail, paint: Paint): string[] {
  if (diagnoses.length > 0) {
    return diagnoses.flatMap(({ id, message, rule, hint }) => [
      ...labelled(label('Mistake'), `${id}: ${message}`).map(paint.yellow),
      ...labelled(label('Rule'), rule),
      ...labelled(label('Hint'), hint),
    ]);
  }
  return [
    ...facts.flatMap(({ step, text }) => labelled(label('Fact'), `Step ${step}: ${text}`)),
    ...(possibleMistakes
      ? labelled(
          label('Unclear'),
          `These problems cannot tell apart ${possibleMistakes.join(', ')}: each would give these answers.`,
        )
      : []),
  ];
}

function laterSteps({ steps, problem }: Detail, after: number): string[] {
  const numbersOf = (wanted: MarkedStep['status']): string => {
    const numbers = steps.flatMap(({ status }, index) => (status === wanted && index >= after ? [index + 1] : []));
    return numbers.length === 0 ? '' : `step${numbers.length > 1 ? 's' : ''} ${someOf(numbers, MOST_STEP_NUMBERS)}`;
  };
  const [errors, consequences] = [numbersOf('wrong'), numbersOf('follows')];
  const credit = problem.scoring === 'follow-through' ? ', and not charged' : '';
  const sentences = [
    errors && `New errors: ${errors}.`,
    consequences && `Only consequences of an earlier error${credit}: ${consequences}.`,
  ];
  return errors || consequences ? labelled(label('Later'), sentences.filter(Boolean).join(' ')) : [];
}

/** The last lines printed up to the wrong step. */
function logLines({ log }: Detail, wrongStepNumber: number): string[] {
  const upToStep = log.filter(({ afterSteps }) => afterSteps < wrongStepNumber);
  const lines = (upToStep.length > 0 ? upToStep : log).flatMap(({ text }) =>
    labelled('| ', text, WIDTH - 12).map((line) => `|${line.slice(1)}`),
  );
  const left = lines.length - MOST_LOG_LINES;
  return beside(
    label('Your log'),
    left > 0 ? [`(${counted(left, 'earlier line')} left out)`, ...lines.slice(left)] : lines,
  );
}

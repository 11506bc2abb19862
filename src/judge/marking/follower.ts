// Keeps up with the state that a student is in, after their answer has left the expected path.
import { klona } from 'klona';
import { Runner } from '../../../reference/core/run.js';
import type { Values } from '../../../reference/core/technique.js';
import type { AnswerKey } from '../answer-key.js';
import { catalogueOf } from '../catalogue.js';
import { sameStep } from '../compare.js';
import { isSameSlip, type Misdescription } from './cells.js';
import { closestTo } from './expected.js';
import { holdingsIn } from './holdings.js';
import { distinct, type Outcome, outcomesOf } from './outcomes.js';

const MOST_READINGS = 8;

/** One account of the state that the student is in. */
export interface Reading {
  readonly state: unknown;
  /** How much of it the answer vouches for: the history too (recency, the rover), what a step shows, or nothing. */
  readonly known: 'history' | 'shown' | 'nothing';
  /** How the student's last row misdescribed the state, if it did. */
  readonly slip?: Misdescription;
  /** The holdings in it that no operation could have given. */
  readonly invented: readonly string[];
}

export interface Move extends Outcome {
  readonly from: Reading;
}

export function isHonest({ invented }: Reading): boolean {
  return invented.length === 0;
}

export function readingsOf(states: readonly unknown[], known: Reading['known']): Reading[] {
  return states.slice(0, MOST_READINGS).map((state) => ({ state, known, invented: [] }));
}

/** What the rules make of each reading. */
export function movesFrom(key: AnswerKey, readings: readonly Reading[], index: number): Move[] {
  const freedom = key.problem.ties === 'any' ? 'ties' : 'strict';
  return readings.flatMap((from) =>
    outcomesOf(key.runner, from.state, index, freedom).map(({ state, step }) => ({ state, step, from })),
  );
}

/** The moves that give `row`, and if none of those is honest, the ones that give it with a slip copied forward. */
export function fitting(key: AnswerKey, moves: readonly Move[], row: Values): Move[] {
  const alike = moves.filter(({ step }) => sameStep(key.outcomeFields, step, row));
  const exact = alike.filter(({ step }) => sameStep(key.stateFields, step, row));
  const copied = exact.some(({ from }) => isHonest(from))
    ? []
    : alike.filter(
        (move) => move.from.slip && !exact.includes(move) && isSameSlip(key, move.from.slip, { meant: move.step, row }),
      );
  const asShown = ({ state, step, from }: Move): Move => {
    const known = from.known === 'nothing' && key.stateFields.length > 0 ? 'shown' : from.known;
    return { state, step, from: { state: from.state, known, invented: from.invented } };
  };
  return [...exact.map(asShown), ...copied];
}

/** Where `moves` lead. */
export function after(key: AnswerKey, moves: readonly Move[]): Reading[] {
  return distinct(moves, MOST_READINGS).map(({ state, step, from }) => {
    const held = from.invented.length > 0 ? holdingsIn(key, step) : [];
    return { ...from, state, invented: from.invented.filter((holding) => held.includes(holding)) };
  });
}

/** Where the student may be after a new error, and the legal moves that they could have made. */
export function absorb(
  key: AnswerKey,
  readings: readonly Reading[],
  index: number,
  row: Values,
): { readings: Reading[]; possible: Move[]; isLegal: boolean; isHonest: boolean } {
  const possible = readings
    .slice(0, 2)
    .flatMap((from) => outcomesOf(key.runner, from.state, index, 'legal').map((outcome) => ({ ...outcome, from })));
  const giving = (fields: readonly string[]): Move[] => possible.filter(({ step }) => sameStep(fields, step, row));
  const legal = giving(key.problem.fields);
  if (legal[0] !== undefined)
    return {
      readings: after(key, fitting(key, legal, row)),
      possible,
      isLegal: true,
      isHonest: legal.some(({ from }) => isHonest(from)),
    };

  // A decision is read from the state if that is whole, and else from the field that states it.
  const alike = [key.stateFields, key.outcomeFields].map((fields) => (fields.length > 0 ? giving(fields) : []));
  const nearest = closestTo(key, alike.find((moves) => moves.length > 0) ?? possible, row);
  // Either the student is in the state that they wrote, or they only wrote it down wrong. The next row will tell.
  const written = asWritten(key, nearest, possible, row);
  // A written state may hide a mistake's inner one. Looking for that is slow, and pays only where it earns credit.
  const mistaken =
    key.problem.scoring === 'follow-through' || written.length === 0 ? byMistake(key, readings, index, row) : [];
  const guess = (move: Move, slip?: Misdescription): Reading[] =>
    after(key, [{ ...move, from: { ...move.from, known: 'nothing', slip } }]);
  const meant = possible[0] === undefined || possible[0] === nearest ? [] : guess(possible[0]);
  return {
    readings: [
      // What a known mistake gives is not invented.
      ...written.map((reading) => (mistaken.length > 0 ? { ...reading, invented: [] } : reading)),
      ...mistaken.flatMap((move) => guess(move)),
      ...guess(nearest, { meant: nearest.step, row }),
      ...meant,
    ],
    possible,
    isLegal: false,
    isHonest: mistaken.length > 0 || written.some(isHonest),
  };
}

function asWritten(key: AnswerKey, nearest: Move, possible: readonly Move[], row: Values): Reading[] {
  const { from } = nearest;
  const state = klona(nearest.state);
  if (key.technique.machine.resume?.(state, row, key.problem.config, from.state) !== true) return [];
  const unexplained = new Set(holdingsIn(key, row));
  for (const shown of [key.runner.show(from.state), ...possible.map(({ step }) => step)]) {
    if (unexplained.size === 0) break;
    for (const holding of holdingsIn(key, shown)) if (!from.invented.includes(holding)) unexplained.delete(holding);
  }
  return [{ state, known: from.known === 'history' ? 'history' : 'shown', invented: [...unexplained] }];
}

/** What the known mistakes make of this one step, where that is `row`. */
function byMistake(key: AnswerKey, readings: readonly Reading[], index: number, row: Values): Move[] {
  const { technique, problem } = key;
  const from = readings.find(isHonest);
  if (from === undefined || key.variation !== undefined) return [];
  const outcomes = catalogueOf(technique).flatMap(({ variation, appliesTo }) =>
    variation && appliesTo(problem)
      ? outcomesOf(new Runner(technique, problem, variation), from.state, index, 'strict')
      : [],
  );
  const giving = outcomes.filter(({ step }) => sameStep(problem.fields, step, row));
  return distinct(giving, 2).map((outcome) => ({ ...outcome, from }));
}

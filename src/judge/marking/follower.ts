import { klona } from 'klona';
import { Runner } from '../../../reference/core/run.js';
import type { Values } from '../../../reference/core/technique.js';
import type { AnswerKey } from '../answer-key.js';
import { catalogueOf } from '../catalogue.js';
import { sameStep } from '../compare.js';
import { closestTo, editsIn } from './expected.js';
import { distinct, type Outcome, outcomesOf } from './outcomes.js';

const MOST_READINGS = 8;

/** One account of the state that the student is in. */
interface Reading {
  readonly state: unknown;
  /** How the student's last step misdescribed that state, if it did. */
  readonly slip?: { readonly meant: Outcome; readonly written: Values };
}

/** Keeps up with a student whose answer has left the expected path, to tell new errors from consequences. */
export class Follower {
  private readings: Reading[];

  constructor(
    private readonly key: AnswerKey,
    states: readonly unknown[],
  ) {
    this.readings = states.slice(0, MOST_READINGS).map((state) => ({ state }));
  }

  /** Moves on if the step is what the rules make of the student's own previous state. */
  follows(index: number, actual: Values): boolean {
    const { key } = this;
    const freedom = key.problem.ties === 'any' ? 'ties' : 'strict';
    const next = this.readings.flatMap(({ state, slip }) =>
      outcomesOf(key.runner, state, index, freedom).flatMap((outcome): Reading[] => {
        if (!sameStep(key.outcomeFields, outcome.step, actual)) return [];
        if (sameStep(key.stateFields, outcome.step, actual)) return [{ state: outcome.state }];
        if (slip === undefined) return [];
        const edits = this.editsOf(outcome, actual);
        const isSameSlip = edits !== undefined && edits === this.editsOf(slip.meant, slip.written);
        return isSameSlip ? [{ state: outcome.state, slip }] : [];
      }),
    );
    if (next.length > 0) this.readings = distinct(next, MOST_READINGS);
    return next.length > 0;
  }

  /** Moves on past a new error, and says whether it was a legal choice. */
  absorb(index: number, actual: Values): boolean {
    const { key } = this;
    const possible = this.readings.slice(0, 2).flatMap(({ state }) => outcomesOf(key.runner, state, index, 'legal'));
    const legal = this.matching(possible, actual);
    if (legal.length > 0) {
      this.readings = distinct(legal, MOST_READINGS);
      return true;
    }
    // Either the student is in the state that they wrote, or they only wrote it down wrong. The next step will tell.
    const closest = closestTo(key, possible, actual);
    const written = klona(closest.state);
    const resumed = key.technique.machine.resume?.(written, actual, key.problem.config) === true;
    // A written state may hide a mistake's inner one. Looking for that is slow, and pays only where it earns credit.
    const mistaken = resumed && key.problem.scoring !== 'follow-through' ? [] : this.byMistake(index);
    const taken = [...(resumed ? [{ state: written }] : []), ...distinct(this.matching(mistaken, actual), 2)];
    const meant = possible[0] === undefined || possible[0] === closest ? [] : [{ state: possible[0].state }];
    this.readings = [...taken, { state: closest.state, slip: { meant: closest, written: actual } }, ...meant];
    return false;
  }

  private matching(outcomes: readonly Outcome[], actual: Values): Outcome[] {
    return outcomes.filter(({ step }) => sameStep(this.key.problem.fields, step, actual));
  }

  /** What each known mistake would make of this one step. */
  private byMistake(index: number): Outcome[] {
    const { technique, problem } = this.key;
    return catalogueOf(technique).flatMap(({ variation }) => {
      if (variation === undefined) return [];
      return outcomesOf(new Runner(technique, problem, variation), this.readings[0]?.state, index, 'strict');
    });
  }

  /** Undefined if a field is left out: that is not a slip in copying, and earns nothing later. */
  private editsOf({ step }: Outcome, actual: Values): string | undefined {
    const { key } = this;
    if (key.stateFields.some((field) => step[field] !== undefined && actual[field] === undefined)) return undefined;
    return JSON.stringify(key.stateFields.map((field) => editsIn(key, field, step, actual)));
  }
}

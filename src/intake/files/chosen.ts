// The instructor may say which of a student's files to grade.
import { fold, listed, suggest } from '../../base/words.js';
import { CodeFiles } from '../answers/code.js';
import { findAnswers } from '../answers.js';
import type { Submission } from '../types.js';
import { namesOf, stemOf } from './kinds.js';

const MOST_OFFERED = 30;

interface Choosing {
  /** Each is a path, the end of one, or a name in the download. */
  readonly files: readonly string[];
  readonly problems: Parameters<typeof findAnswers>[1];
  readonly techniques: readonly string[];
}

/** The submission with only the chosen files, the answers to the problems that those leave open, and what these import. */
export function narrowedTo(submission: Submission, { files, problems, techniques }: Choosing): Submission {
  const chosen = files.flatMap((typed) => filesCalled(submission, typed));
  const only = (entries: readonly string[]): Submission => {
    const isUsed = usedBy(entries, submission);
    return { ...submission, files: new Map([...submission.files].filter(([path]) => isUsed(path))), unread: undefined };
  };
  const [before, alone] = [submission, only(chosen)].map((one) => findAnswers(one, problems, techniques).answers);
  const isFor = (path: string, technique: string): boolean => stemOf(path).includes(fold(technique));
  const others = problems.flatMap(({ id, technique }) => {
    const [usual, own] = [before?.get(id), alone?.get(id)];
    // Alone, `buddy-v2.ts` would answer for every technique.
    const isAnothers =
      own?.kind === 'code' && !isFor(own.file, technique) && problems.some((other) => isFor(own.file, other.technique));
    return (own?.kind === 'none' || isAnothers) && usual !== undefined && usual.kind !== 'none' ? [usual.file] : [];
  });
  return only([...chosen, ...others]);
}

/** Why the chosen files cannot be graded, if they cannot. */
export function troubleChoosing(submission: Submission, choosing: Choosing): string | undefined {
  const { answers } = findAnswers(narrowedTo(submission, choosing), choosing.problems, choosing.techniques);
  const isGraded = usedBy(
    [...answers.values()].flatMap(({ file }) => file ?? []),
    submission,
  );
  for (const typed of choosing.files) {
    const found = filesCalled(submission, typed);
    const [only, second] = found;
    if (only === undefined)
      return `There is no code or JSON file "${typed}" in this submission. ${submission.refusal ?? suggest(typed, [...submission.files.keys()].slice(0, MOST_OFFERED))}`;
    if (second !== undefined) return `"${typed}" could be ${listed(found)}. Give the whole path.`;
    if (!isGraded(only)) return `"${typed}" would answer no problem of the set. Choose another, or set the score.`;
  }
  return undefined;
}

function filesCalled({ files, renamed }: Submission, typed: string): string[] {
  const wanted = namesOf(typed).join('/');
  const calledSo = (isSo: (name: string) => boolean): string[] =>
    [...files.keys()].filter((path) => [path, renamed.get(path) ?? path].some(isSo));
  const exact = calledSo((name) => name === wanted);
  // Platforms put their own words and a `_` before a file's name.
  const endings = ['/', '_'].map((before) => before + wanted.toLowerCase());
  return exact.length > 0
    ? exact
    : calledSo((name) => endings.some((ending) => `/${name}`.toLowerCase().endsWith(ending)));
}

function usedBy(entries: readonly string[], submission: Submission): (path: string) => boolean {
  const code = new CodeFiles(submission, []);
  const reached = entries.flatMap((entry) => [...code.reachedFrom(entry)]);
  const isImported = code.importedBy(reached);
  return (path) => reached.includes(path) || isImported(path);
}

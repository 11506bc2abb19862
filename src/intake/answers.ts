import { isDeepStrictEqual } from 'node:util';
import { listed } from '../base/words.js';
import { CodeFiles, type Entries, isAside } from './answers/code.js';
import { isBlank, type Offer } from './answers/json.js';
import { missing, misspellings } from './answers/missing.js';
import { jsonOffers } from './answers/offers.js';
import type { Answer, Submission } from './types.js';

export { STARTER_MARK } from './starter.js';

interface Answers {
  /** One for each problem, by its id. */
  readonly answers: ReadonlyMap<string, Answer>;
  /** Remarks on the choice. The submission's own notes are not repeated. */
  readonly notes: string[];
}

interface Chooser {
  readonly submission: Submission;
  readonly code: CodeFiles;
  /** Whether a JSON file is there for the code or its tests. */
  readonly isData: (file: string) => boolean;
  readonly notes: Set<string>;
}

/** Decides, for each problem, which file of a submission answers it. */
export function findAnswers(
  submission: Submission,
  problems: readonly { readonly id: string; readonly technique: string }[],
  techniques: readonly string[],
): Answers {
  const { refusal } = submission;
  if (refusal !== undefined)
    return {
      answers: new Map(problems.map(({ id }) => [id, { kind: 'none', verdict: 'missing', message: refusal }])),
      notes: [],
    };

  const used = [...new Set(problems.map((problem) => problem.technique))];
  // A single file may have any name: `paging.ts` answers a set on virtual paging.
  const code = new CodeFiles(submission, submission.files.size === 1 ? used : [...techniques, ...used]);
  const entries = new Map(used.map((technique) => [technique, code.entriesFor(technique)]));
  const { offers, strays } = jsonOffers(
    submission,
    problems.map((problem) => problem.id),
    techniques,
  );
  const isImported = code.importedBy(
    offers.size + strays.length > 0 ? code.paths.filter((path) => !isAside(path)) : [],
  );
  const chooser = {
    submission,
    code,
    isData: (file: string) => isAside(file) || isImported(file),
    notes: new Set<string>(),
  };
  const chosen = problems.map(({ id, technique }) => choose(entries.get(technique), offers.get(id) ?? [], chooser));

  const isOpen = (answer: Answer | undefined): boolean =>
    !answer || (answer.kind === 'code' && code.isStarter(answer.file));
  const lost = strays.filter((stray) => !chooser.isData(stray.file));
  const slips = misspellings(
    lost,
    problems.filter((_, at) => isOpen(chosen[at])).map((problem) => problem.id),
  );
  const answers = problems.map((problem, at): [string, Answer] => {
    const slip = slips.get(problem.id);
    if (slip) chooser.notes.add(slip.message);
    const unanswered = (): Answer =>
      slip
        ? { kind: 'none', verdict: 'missing', file: slip.file, message: slip.message }
        : missing(problem, offers.get(problem.id)?.[0], code, lost);
    return [problem.id, chosen[at] ?? unanswered()];
  });
  return { answers: new Map(answers), notes: [...chooser.notes] };
}

function choose(entries: Entries | undefined, offers: readonly Offer[], chooser: Chooser): Answer | undefined {
  const { own = [], fallback = [] } = entries ?? {};
  const given = offers.filter((offer) => 'fault' in offer || !isBlank(offer.steps));
  const meant = given.filter((offer) => !chooser.isData(offer.file));
  if (own.length > 0 || meant.length > 0) {
    const passed = own.length > 0 ? fallback.filter((path) => !own.includes(path) && chooser.code.isStarter(path)) : [];
    for (const path of passed) chooser.notes.add(`${path} is still marked as a starter, so it was passed over.`);
    return settle(own, meant, chooser);
  }
  return fallback.length > 0 ? settle(fallback, [], chooser) : settle([], given, chooser);
}

/** The one answer among equal claims, or else why there is none. */
function settle(code: readonly string[], offers: readonly Offer[], { submission, notes }: Chooser): Answer | undefined {
  const faults = offers.filter((offer) => 'fault' in offer);
  const filled = offers.filter((offer) => 'steps' in offer);
  const [steps] = filled;
  const lists = filled.filter((offer) => offer === steps || !isDeepStrictEqual(offer.steps, steps?.steps));
  const [file, ...rivals] = [...code, ...lists.map((offer) => offer.file)];
  if (file === undefined) return faults[0] && invalid(faults[0].file, faults[0].fault);
  if (rivals.length > 0) {
    const files = [...new Set([file, ...rivals])];
    if (files.length === 1)
      return invalid(file, `${file} answers this problem twice, under two spellings of its id. Keep one.`);
    return invalid(file, `More than one file could be the answer: ${listed(files)}. Keep one and remove the rest.`);
  }
  for (const { fault } of faults) notes.add(`Another file was graded in place of this one: ${fault}`);
  if (steps) return { kind: 'steps', file, steps: steps.steps };
  const unread = submission.files.has(file) ? undefined : submission.unread?.get(file);
  return unread === undefined ? { kind: 'code', file } : invalid(file, unread);
}

function invalid(file: string, message: string): Answer {
  return { kind: 'none', verdict: 'invalid-output', file, message };
}

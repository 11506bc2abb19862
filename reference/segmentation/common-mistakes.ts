// Mistakes that are the same whether or not segments are loaded on demand.
import type { Mistake } from '../core/technique.js';
import type { MemoryRules } from '../dynamic-partition/memory.js';
import { mistakes as partitionMistakes } from '../dynamic-partition/mistakes.js';
import type { ProtectionRules } from './protection.js';

/** A mistake for which each technique says where it applies. */
type Common<Rules> = Omit<Mistake<unknown, unknown, Rules>, 'appliesTo'>;

export function placementMistakes(...ids: string[]): Common<MemoryRules>[] {
  return partitionMistakes.filter(({ id }) => ids.includes(id));
}

export const allowsOffsetAtLimit: Common<ProtectionRules> = {
  id: 'allows-offset-at-limit',
  breaks: 'check',
  does: 'An offset equal to the limit is allowed.',
  rule: 'An offset must be less than the size of its segment.',
  hint: 'Offsets count from 0. Which is the last one in a segment of size 10?',
  rules: { isWithin: (offset, limit) => offset <= limit },
};

export const ignoresRights: Common<ProtectionRules> = {
  id: 'ignores-rights',
  breaks: 'check',
  does: 'Rights are never checked.',
  rule: 'A read needs `r`, a write needs `w`, and a fetch needs `x`.',
  hint: 'An offset within the limit is not enough. What kind of access is it?',
  rules: { permits: () => true },
};

export const checksRightsFirst: Common<ProtectionRules> = {
  id: 'checks-rights-first',
  breaks: 'check',
  does: 'The rights are checked before the limit.',
  rule: 'An access that breaks both the limit and the rights traps with `limit`.',
  hint: 'Look at the order of your checks.',
  rules: { checkOrder: () => ['rights', 'limit'] },
};

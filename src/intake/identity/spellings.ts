// A variant of a problem is made from an id as someone typed it, which may not be as a list has it.
import { looseId } from '../roster/ids.js';

const ZEROS = ['', '0', '00', '000'];

/** In another letter case, or with other leading zeros. */
export function spellingsOf(id: string): string[] {
  const loose = looseId(id);
  if (/^\d+$/.test(loose)) return ZEROS.map((zeros) => zeros + loose);
  return [loose, loose.toUpperCase(), loose.replace(/^./u, (first) => first.toUpperCase())];
}

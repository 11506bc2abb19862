import { digestOf } from '../base/digest.js';

/** The empty name, and those that Windows reserves. */
const NO_FILE_NAME = /^(con|prn|aux|nul|com\d|lpt\d)?$/;

/** A file name of one student's own, on any file system. An id is never trusted as a path. */
export function stemOf(id: string): string {
  const safe = id
    .normalize('NFKD')
    .toLowerCase()
    .replace(/\p{M}/gu, '')
    .replace(/[^a-z\d_]+/g, '-')
    .replace(/^-|-$/g, '')
    .slice(0, 48);
  return safe === id && !NO_FILE_NAME.test(id) ? id : `${safe || 'student'}+${digestOf(id).slice(0, 10)}`;
}

export function pageOf(id: string): string {
  return `${stemOf(id)}.html`;
}

export function pageNamesOf(id: string): { student: string; instructor: string } {
  return { student: `students/${pageOf(id)}`, instructor: `instructor/${pageOf(id)}` };
}

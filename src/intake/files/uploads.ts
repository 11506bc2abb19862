import { groupBy } from '../../base/group-by.js';
import type { Part } from '../source.js';
import { kindOf } from './kinds.js';

type Upload = Omit<Part, 'at'> & { readonly text?: string };

/**
 * Canvas adds `-1` to a name that the student has used before, and students number their own files in just that way.
 * A download holds one attempt, so a file gives way to a later one only where the two must be the same file.
 */
export function latestUploads<File extends Upload>(
  files: readonly File[],
  notes: string[],
  isImported: (path: string) => boolean = () => false,
): File[] {
  const alike = groupBy(files, (file) => file.upload?.path);
  return files.flatMap((file) => {
    const { upload } = file;
    if (upload === undefined) return file;
    const all = alike.get(upload.path) ?? [file];
    const last = all.reduce((a, b) => ((b.upload?.order ?? 0) > (a.upload?.order ?? 0) ? b : a));
    const isOneFile =
      upload.isAsked ||
      isImported(upload.path) ||
      all.length === 1 ||
      (kindOf(file.path) === 'json' ? coversAll(last, all) : all.some(({ path }) => path === upload.path));
    if (!isOneFile) return { ...file, upload: undefined };
    if (file !== last) notes.push(`"${file.path}" was passed over for the later upload "${last.path}".`);
    return file === last ? file : [];
  });
}

/** Whether one JSON file has every key, and so every problem's id, that the others have. */
function coversAll(last: Upload, all: readonly Upload[]): boolean {
  const keysOf = ({ text = '' }: Upload): string[] => text.match(/"[^"\n]{1,200}"(?=\s*:)/g) ?? [];
  const keys = new Set(keysOf(last));
  return all.every((file) => keysOf(file).every((key) => keys.has(key)));
}

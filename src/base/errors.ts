/** A fault in what the user gave us. The message names the place and the fix, and is shown without a stack. */
export class InputError extends Error {
  override name = 'InputError';
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

const FILE_TROUBLE: Readonly<Record<string, string>> = {
  ENOENT: 'there is no such file or folder; check the path',
  ENOTDIR: 'part of the path is a file, not a folder; check the path',
  EEXIST: 'a file stands where a folder is needed; choose another path',
  EISDIR: 'it is a folder, not a file',
  EACCES: 'permission is denied; check who owns it',
  EPERM: 'permission is denied; close any program that has it open',
  EBUSY: 'another program has it open; close that program',
  EROFS: 'the disk is read-only; choose another place',
  ENOSPC: 'the disk is full; free some space and run the command again',
  EDQUOT: 'the disk quota is used up; free some space and run the command again',
  EFBIG: 'the file would be larger than the system allows',
  ELOOP: 'its links lead in a circle',
  ENAMETOOLONG: 'the name is too long',
};

/** A file system error in plain words, without the absolute path that Node puts in its messages. */
export function fileTrouble(error: unknown): string {
  const code = (error as NodeJS.ErrnoException | undefined)?.code;
  return FILE_TROUBLE[code ?? ''] ?? code ?? messageOf(error);
}

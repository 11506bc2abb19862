// What the place of a file says about its claim to be the answer.
import { withoutExtension } from '../files/kinds.js';

const ASIDE =
  /(^|\/)(tests?|__tests__|spec|fixtures|coverage|dist|build|out|_?(old|bak|backups?)[\d_ -]*)\/|\.(test|spec)\.\w+$/i;

/** A test for tests, their data, build output and backups. A folder around the whole submission means nothing. */
export function asideAmong(paths: readonly string[]): (path: string) => boolean {
  let wrapper = paths[0]?.replace(/[^/]*$/, '') ?? '';
  while (!paths.every((path) => path.startsWith(wrapper))) wrapper = wrapper.replace(/[^/]*\/$/, '');
  return (path) => ASIDE.test(path.slice(wrapper.length));
}

/** The rivals that lie at `kitPath` of a folder that holds them all; or all of them, if none does. */
export function preferKitPath<Rival>(
  rivals: readonly Rival[],
  kitPath: string,
  fileOf: (rival: Rival) => string,
): readonly Rival[] {
  const winners = rivals.filter((rival) => {
    const path = `/${withoutExtension(fileOf(rival))}`;
    const root = path.slice(1, -kitPath.length);
    return path.endsWith(`/${kitPath}`) && rivals.every((other) => fileOf(other).startsWith(root));
  });
  return winners.length > 0 ? winners : rivals;
}

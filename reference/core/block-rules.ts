// Checks on a memory map, for the rulebooks of the techniques that have one.
import { type Block, endOf, isFree, OS } from './blocks.js';
import { agree, type Ruling, type Scene, UNSURE } from './rulebook.js';

type Blocks = readonly Readonly<Block>[];
export type MapScene = Omit<
  Scene<unknown, unknown, { blocks: Block[] }>,
  'config' | 'operation' | 'operations' | 'index'
>;

export function blockOf(blocks: Blocks | undefined, owner: string): Block | undefined {
  return blocks?.find((block) => block.owner === owner);
}

export function blockAt(blocks: Blocks | undefined, address: number): Block | undefined {
  return blocks?.find((block) => block.start <= address && address < endOf(block));
}

export function holdersIn(blocks: Blocks): (Block & { owner: string })[] {
  return blocks.filter((block): block is Block & { owner: string } => !isFree(block) && block.owner !== OS);
}

/** The owners that have a block `before` and none `after`. */
export function goneFrom(before: Blocks = [], after: Blocks = before): string[] {
  return holdersIn(before).flatMap(({ owner }) => (blockOf(after, owner) ? [] : [owner]));
}

/** The owners whose block has another start `after`. */
export function movedFrom(before: Blocks = [], after: Blocks = before): string[] {
  return holdersIn(before).flatMap(({ owner, start }) =>
    (blockOf(after, owner)?.start ?? start) === start ? [] : [owner],
  );
}

/** Whether the request went to the free block that the policy picks. A start of null is a refusal. */
export function checkChoice(
  { before, amount }: MapScene,
  { given, wanted }: { readonly given: number | null | undefined; readonly wanted: number | null | undefined },
  noun: string,
  place: (address: number) => string = String,
): Ruling {
  if (given === undefined || wanted === undefined) return undefined;
  const name = ({ size, start }: Block): string => `the ${amount(size)} ${noun} at ${place(start)}`;
  const right = wanted === null ? undefined : blockAt(before.blocks, wanted);
  if (given === null)
    return wanted === null || `you refused the request, but ${right ? name(right) : 'there is room that'} holds it`;
  if (wanted === null) return `you gave out address ${place(given)}, but no ${noun} holds the request`;
  const taken = blockAt(before.blocks, given);
  if (right === undefined) return given === wanted || UNSURE;
  if (taken === undefined || !isFree(taken)) return `you gave out address ${place(given)}, which is not free`;
  return taken === right || `you took ${name(taken)}, but the policy takes ${name(right)}`;
}

/** Whether the free block that held `address` was cut as the rules say. */
export function checkCut(scene: MapScene, address: number, place: (address: number) => string = String): Ruling {
  const { before, actual, expected, same, amount } = scene;
  const source = blockAt(before.blocks, address);
  if (source === undefined || actual.blocks === undefined || expected?.blocks === undefined) return undefined;
  if (same(expected.blocks, actual.blocks)) return true;
  const isOthersKept = before.blocks?.every(
    (block) => block === source || actual.blocks?.some((own) => same(block, own)),
  );
  const pieces = (blocks: Blocks): string =>
    blocks
      .filter((block) => block.owner !== OS && !before.blocks?.some((old) => old !== source && same(old, block)))
      .slice(0, 12)
      .map(({ start, size, owner }) => `${owner ?? 'free'} ${amount(size)} at ${place(start)}`)
      .join(', ');
  const cut = `you made the ${amount(source.size)} at ${place(source.start)} into ${pieces(actual.blocks)}`;
  return isOthersKept ? `${cut}; it should become ${pieces(expected.blocks)}` : UNSURE;
}

/** Whether just the blocks of `leaving` became free. */
export function checkRelease({ before, actual, expected, same }: MapScene, leaving: readonly string[]): Ruling {
  const [old, blocks] = [before.blocks, actual.blocks];
  if (old === undefined || blocks === undefined) return undefined;
  const held = leaving.flatMap((owner) => blockOf(old, owner) ?? []);
  const kept = held.find(({ owner }) => blocks.some((block) => block.owner === owner));
  if (kept !== undefined) return `you left ${kept.owner} with its block`;
  // In an impossible state, freeing one block may well take another with it.
  if (expected?.blocks === undefined) return held.length > 0 || undefined;
  const other = goneFrom(old, blocks).find((owner) => !leaving.includes(owner));
  if (other !== undefined) return `you freed the block of ${other}, which is still in use`;
  if (!same(holdersIn(expected.blocks), holdersIn(blocks))) return UNSURE;
  const lost = held.find(({ start }) => blockAt(blocks, start) === undefined);
  if (lost === undefined) return held.length > 0 || undefined;
  return expected.blocks.length === old.length
    ? `you dropped the block of ${lost.owner}, and left no free one in its place`
    : UNSURE;
}

/** Whether the free blocks are merged as the rules say, once the right blocks are in use. */
export function checkMerge(
  scene: MapScene,
  words: { readonly noun: string; readonly whyNot: string },
  place: (address: number) => string = String,
): Ruling {
  const { before, actual, expected, same } = scene;
  const ruling = agree(scene, 'blocks');
  if (ruling === undefined) return ruling;
  if (ruling === true) return same(before.blocks, actual.blocks) ? undefined : ruling;
  const within = (outer: Block, blocks: Blocks = []): Block[] =>
    blocks.filter(({ start }) => start >= outer.start && start < endOf(outer));
  const overlaps = actual.blocks?.some((block, at, all) => endOf(block) > (all[at + 1]?.start ?? Infinity));
  if (overlaps) return 'you left blocks that overlap';
  const pairIn = (outers: Blocks = [], inners: Blocks = []): string | undefined => {
    const pieces = outers
      .filter(isFree)
      .map((outer) => within(outer, inners))
      .find(({ length }) => length > 1);
    return pieces
      ?.slice(0, 2)
      .map(({ start }) => place(start))
      .join(' and ');
  };
  const [joined, apart] = [pairIn(actual.blocks, expected?.blocks), pairIn(expected?.blocks, actual.blocks)];
  if (joined !== undefined) return `you merged the ${words.noun}s at ${joined}, which ${words.whyNot}`;
  return apart === undefined ? ruling : `you did not merge the ${words.noun}s at ${apart}`;
}

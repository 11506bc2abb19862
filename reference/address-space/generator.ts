import { nameMaker } from '../core/names.js';
import { roundDown } from '../core/numbers.js';
import type { Draft } from '../core/technique.js';
import { PAGE, PAGE_OFFSET } from '../page-frames/layout.js';
import { gapsIn, MMAP_BASE } from './regions.js';
import type { Config, Operation, OperationOf, Ranges, Region } from './schema.js';
import type { State } from './state.js';

type Operations = Generator<Operation>;
type Access = OperationOf<'access'>;

const MOST_PROCESSES = 3;
const MOST_REGIONS = 6;
const MOST_PAGES = 4;

/** Plays short scenes: cutting and refilling regions, sharing a page across a fork, bad accesses, stack growth. */
export function* generate({ random, config, ranges, state }: Draft<Config, State, Ranges>): Operations {
  const [least, most] = ranges.size ?? [PAGE / 2, 5 * PAGE];
  const nextName = nameMaker([config.process]);
  const anyone = (): string => random.pick([...state.processes.keys()]);
  const regionsOf = (id: string): Region[] => state.processes.get(id)?.regions ?? [];
  const pagesOf = (id: string): number[] => [...(state.processes.get(id)?.pages.keys() ?? [])];
  const pageIn = ({ start, end }: Region): number => start + PAGE * random.between(0, (end - start) / PAGE - 1);
  const allowed = (size: number): number => Math.min(most, Math.max(least, size));
  const anySize = (): number => allowed(roundDown(random.between(least, most), 0x400));
  const mmap = (id: string, size: number, rights: Region['rights'], address?: number): OperationOf<'mmap'> => {
    const isFixed = address !== undefined && address + size <= PAGE_OFFSET;
    return { op: 'mmap', id, size, rights, ...(isFixed && { address }), growsDown: false };
  };
  const read = (id: string, address: number): Access => ({ op: 'access', id, address, write: false, mode: 'user' });
  const write = (id: string, address: number): Access => ({
    ...read(id, address),
    write: true,
    value: random.between(1, 255),
  });

  function* cutAndRefill(id: string): Operations {
    const rights = random.pick(['rw', 'r'] as const);
    yield mmap(id, allowed(3 * PAGE - random.pick([0, 0x100])), rights);
    const mapped = regionsOf(id).filter(({ start, end }) => start >= MMAP_BASE && end - start >= 3 * PAGE);
    if (mapped.length > 0) yield { op: 'munmap', id, address: random.pick(mapped).start + PAGE, size: PAGE };
    if (random.chance(50)) yield mmap(id, anySize(), random.pick(['rw', 'rx']));
    yield mmap(id, allowed(gapsIn(regionsOf(id))[0]?.size ?? least), random.chance(70) ? rights : 'rx');
  }

  function* overlay(id: string): Operations {
    if (regionsOf(id).length > 0)
      yield mmap(id, anySize(), random.pick(['r', 'rw']), pageIn(random.pick(regionsOf(id))));
    if (random.chance(10)) yield mmap(id, ranges.size === undefined ? PAGE_OFFSET - MMAP_BASE + PAGE : most, 'rw');
    do {
      const regions = regionsOf(id);
      if (regions.length < 2) return;
      const position = random.between(0, regions.length - 2);
      const { start = 0, end = 0 } = regions[position] ?? {};
      const next = regions[position + 1];
      // From inside one region into the next, or a whole one to thin them out.
      const address = regions.length > MOST_REGIONS ? start : end - PAGE;
      yield { op: 'munmap', id, address, size: (next?.start === end ? end + 0x800 : end) - address };
    } while (regionsOf(id).length > MOST_REGIONS);
  }

  function* share(id: string): Operations {
    const writable = (): Region[] => regionsOf(id).filter(({ rights }) => rights.includes('w'));
    if (writable().length === 0) yield mmap(id, anySize(), 'rw', MMAP_BASE);
    if (writable().length === 0) return;
    const page = pageIn(random.pick(writable()));
    const [kept, changed] = [page + 4 * random.between(1, 7), page + 0x20];
    if (random.chance(60)) yield read(id, kept);
    yield write(id, kept);
    const child = nextName();
    yield { op: 'fork', id, child };
    const [first, second] = random.chance(50) ? [id, child] : [child, id];
    yield write(first, changed);
    yield read(second, changed);
    yield read(first, kept);
    if (random.chance(70)) yield write(second, kept);
    if (random.chance(40)) yield { op: 'munmap', id: second, address: page, size: PAGE };
  }

  function* stray(id: string): Operations {
    if (regionsOf(id).length === 0) return;
    const readOnly = regionsOf(id).filter(({ rights }) => !rights.includes('w'));
    if (readOnly.length > 0) yield write(id, pageIn(random.pick(readOnly)));
    const { end } = random.pick(regionsOf(id));
    const modes: Access['mode'][] = state.processes.size > 1 ? ['user', 'syscall', 'kernel'] : ['user', 'syscall'];
    yield { ...read(id, end), mode: end < PAGE_OFFSET ? random.pick(modes) : 'user' };
    if (!state.processes.has(id)) yield { op: 'exit', id };
  }

  function* push(id: string): Operations {
    const stack = (): Region | undefined => regionsOf(id).findLast(({ growsDown, start }) => growsDown && start > PAGE);
    const size = allowed(PAGE);
    if (stack() === undefined && size < MMAP_BASE)
      yield { ...mmap(id, size, 'rw', roundDown(PAGE_OFFSET - size, PAGE)), growsDown: true };
    const esp = stack()?.start;
    if (esp === undefined) return;
    yield { ...write(id, esp - random.pick([33, 36, 0x800])), esp };
    yield { ...(random.chance(80) ? write : read)(id, esp - random.pick([4, 32])), esp };
  }

  function* tidy(): Operations {
    const isFull = state.frames.size === config.frames;
    if (state.processes.size > (isFull ? 1 : MOST_PROCESSES - 1)) yield { op: 'exit', id: anyone() };
    const id = anyone();
    while (pagesOf(id).length > MOST_PAGES) yield { op: 'munmap', id, address: random.pick(pagesOf(id)), size: PAGE };
  }

  const scenes =
    config.frames === undefined ? [cutAndRefill, overlay] : [share, push, cutAndRefill, share, stray, overlay];
  for (;;) {
    for (const scene of scenes) {
      yield* scene(anyone());
      if (scene === stray || scene === overlay) yield* tidy();
    }
  }
}

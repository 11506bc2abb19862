import type { Problem, Step } from 'memjudge';

type Module = Problem<'overlay'>['config']['modules'][number];
type Answer = Step<'overlay'>;

const totalSize = (modules: readonly Module[]): number => modules.reduce((sum, { size }) => sum + size, 0);

const names = (modules: readonly Module[]): string[] => modules.map(({ id }) => id);

/** The overlays from the top of the tree down to `id`. */
function pathOf(modules: readonly Module[], id: string): Module[] {
  const module = modules.find((candidate) => candidate.id === id);
  return module?.parent === undefined ? [] : [...pathOf(modules, module.parent), module];
}

/** The overlays in memory are always one path, so the modules lie end to end. */
function layOut(modules: readonly Module[], memory: number): Answer['blocks'] {
  const blocks: Answer['blocks'] = [];
  let start = 0;
  for (const { id, size } of modules) {
    blocks.push({ start, size, owner: id });
    start += size;
  }
  if (start < memory) blocks.push({ start, size: memory - start, owner: null });
  return blocks;
}

export function* solve({ config, operations }: Problem<'overlay'>): Generator<Answer> {
  const { modules, memory, policy } = config;
  const resident = modules.filter(({ parent }) => parent === undefined);
  const longestPath = Math.max(...modules.map(({ id }) => totalSize(pathOf(modules, id))));
  let overlays: Module[] = [];
  let loads = 0;

  function call(id: string): Pick<Answer, 'loaded' | 'victims'> {
    const path = pathOf(modules, id);
    const loaded = path.filter((module) => !overlays.includes(module));
    if (policy === 'keep-deeper' && loaded.length === 0) return { loaded: [], victims: [] };
    const victims = overlays.filter((module) => !path.includes(module));
    overlays = path;
    loads += loaded.length;
    return { loaded: names(loaded), victims: names(victims) };
  }

  for (const operation of operations) {
    const outcome =
      operation.op === 'call' ? call(operation.id) : { memoryNeeded: totalSize(resident) + longestPath, loads };
    yield { ...outcome, blocks: layOut([...resident, ...overlays], memory) };
  }
}

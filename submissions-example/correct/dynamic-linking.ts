import type { Problem, Step } from 'memjudge';

type Operation = Problem<'dynamic-linking'>['operations'][number];
type Answer = Step<'dynamic-linking'>;
type Outcome = Pick<Answer, 'loaded' | 'resolved' | 'unloaded'>;

interface Process {
  size: number;
  listed: readonly string[];
  bound: Set<string>;
}

const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);

export function* solve({ config, operations }: Problem<'dynamic-linking'>): Generator<Answer> {
  const { policy } = config;
  const isShared = policy === 'lazy-linking' || policy === 'load-time-linking';
  const bindsAtAlloc = policy === 'load-time-linking' || policy === 'static-linking';
  const processes = new Map<string, Process>();

  const sizeOf = (library: string): number => config.libraries.find(({ id }) => id === library)?.size ?? 0;
  const usersOf = (library: string): string[] =>
    [...processes].filter(([, { bound }]) => bound.has(library)).map(([id]) => id);
  /** Whether a process that is not among the users would have a copy all to itself. */
  const hasOwnCopy = (library: string): boolean => !isShared || usersOf(library).length === 0;

  function apply(operation: Operation): Outcome {
    switch (operation.op) {
      case 'alloc': {
        const { id, size, libraries: listed } = operation;
        const bound = new Set(bindsAtAlloc ? listed : []);
        const loaded = [...bound].filter(hasOwnCopy);
        processes.set(id, { size, listed, bound });
        return { loaded };
      }
      case 'call': {
        const { library } = operation;
        const bound = processes.get(operation.id)?.bound;
        if (!bound || bound.has(library)) return { loaded: [], resolved: false };
        const loaded = hasOwnCopy(library) ? [library] : [];
        bound.add(library);
        return { loaded, resolved: true };
      }
      case 'free': {
        const bound = processes.get(operation.id)?.bound ?? [];
        processes.delete(operation.id);
        return { unloaded: [...bound].filter(hasOwnCopy) };
      }
    }
  }

  for (const operation of operations) {
    const outcome = apply(operation);
    const live = [...processes.values()];
    const ownSizes = sum(live.map(({ size }) => size));
    const libraries = config.libraries
      .map(({ id }) => ({ id, users: usersOf(id) }))
      .filter(({ users }) => users.length > 0)
      .map(({ id, users }) => ({ id, copies: isShared ? 1 : users.length, users }));
    yield {
      ...outcome,
      memoryUsed: ownSizes + sum(libraries.map(({ id, copies }) => copies * sizeOf(id))),
      staticMemory: ownSizes + sum(live.flatMap(({ listed }) => listed.map(sizeOf))),
      libraries,
    };
  }
}

export const prose: readonly string[] = [
  'Memory starts empty and never runs out. There are no addresses: only amounts count. `alloc` starts a process, which takes its own `size` at once, and lists the libraries that it may call, each once. A `call` is always by a live process, to a library that it lists.',
  'A process is bound to each library at most once: at its `alloc` or at its first `call` to that library, as `policy` says. From then until it ends it is a user of the library. A process that lists a library but is not bound to it is no user.',
  'With private copies, every binding loads a new copy. With shared copies, a binding loads one only if the library is not in memory, and otherwise uses the one that is there.',
  '`resolved` is true on a call that binds, whether or not it loads anything: each process has its own stub for each library. Any other call changes nothing, and has `resolved` false and `loaded` empty. So under `load-time-linking` and `static-linking` it is never true.',
  '`free` gives back the own size of the process and its private copies. A shared copy leaves memory when its last user ends, and is loaded again at the next binding. A name that is used again after its `free` is a new process.',
  '`staticMemory` is the same under every `policy`: for each live process, its own size plus the sizes of all the libraries that it lists, called or not.',
];

export const example = `unit: K
config:
  libraries:
    - { id: libc, size: 100K }
    - { id: libm, size: 40K }
operations:
  - alloc A 20K libc,libm
  - alloc B 30K libc
  - call A libc
  - call A libc
  - call B libc
  - free A
  - free B
`;

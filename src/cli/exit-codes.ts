export const EXIT = { done: 0, fellShort: 1, badInput: 2, graderFault: 3 } as const;
export type ExitCode = (typeof EXIT)[keyof typeof EXIT];

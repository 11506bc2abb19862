import type { Renderer } from '../report/platforms/host.js';

/** Each is loaded only when it is chosen. */
export const PLATFORM_FORMATS = {
  junit: () => import('../report/platforms/junit.js'),
  github: () => import('../report/platforms/github.js'),
  markdown: () => import('../report/platforms/markdown.js'),
  gradescope: () => import('../report/platforms/gradescope.js'),
  prairielearn: () => import('../report/platforms/prairielearn.js'),
  classroom50: () => import('../report/platforms/classroom50.js'),
} satisfies Record<string, () => Promise<{ render: Renderer }>>;

export type CheckFormat = 'text' | 'json' | keyof typeof PLATFORM_FORMATS;
export const CHECK_FORMATS: readonly string[] = ['text', 'json', ...Object.keys(PLATFORM_FORMATS)];

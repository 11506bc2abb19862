import type { Technique } from './core/technique.js';

/** The one list of techniques. Each is loaded only when a problem uses it. */
export const TECHNIQUES = {
  buddy: () => import('./buddy/index.js'),
  'dynamic-partition': () => import('./dynamic-partition/index.js'),
  'virtual-paging': () => import('./virtual-paging/index.js'),
};

export type TechniqueName = keyof typeof TECHNIQUES;

export const TECHNIQUE_NAMES = Object.keys(TECHNIQUES) as readonly TechniqueName[];

export function isTechniqueName(name: unknown): name is TechniqueName {
  return typeof name === 'string' && Object.hasOwn(TECHNIQUES, name);
}

export async function loadTechnique(name: TechniqueName): Promise<Technique> {
  // The schemas vouch for the values at run time, so the rest of the program can forget their static types.
  return (await TECHNIQUES[name]()).default as unknown as Technique;
}

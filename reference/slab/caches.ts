// The general caches, and how a cache lays out its slabs.
import { counted, powerOfTwoAtLeast } from '../core/numbers.js';
import { orderFor, PAGE } from '../page-frames/layout.js';
import type { Config } from './schema.js';

const SMALLEST_GENERAL = 32;
export const LARGE_OBJECT = 512;
export const GENERAL_SIZES = Array.from({ length: 13 }, (_, step) => SMALLEST_GENERAL * 2 ** step);

export interface Cache {
  readonly name: string;
  /** A slab has 2^order frames. */
  readonly order: number;
  /** The bytes from one object to the next. */
  readonly stride: number;
  /** The bytes that the slab descriptor takes from each slab. */
  readonly overhead: number;
  readonly capacity: number;
}

export interface CacheRules {
  generalSize(request: number): number;
  hasSlabDescriptorInside(size: number): boolean;
  hasObjectDescriptorsInside(size: number): boolean;
}

export const cacheRules: CacheRules = {
  generalSize: (request) => Math.max(SMALLEST_GENERAL, powerOfTwoAtLeast(request)),
  hasSlabDescriptorInside: (size) => size < LARGE_OBJECT,
  hasObjectDescriptorsInside: (size) => size % LARGE_OBJECT !== 0,
};

export function generalName(size: number): string {
  return `size-${size}`;
}

export function layOut(name: string, size: number, leastOrder: number, config: Config, rules: CacheRules): Cache {
  const stride = size + (rules.hasObjectDescriptorsInside(size) ? config.objectDescriptor : 0);
  const overhead = rules.hasSlabDescriptorInside(size) ? config.slabDescriptor : 0;
  const order = Math.max(leastOrder, orderFor(stride + overhead));
  return { name, order, stride, overhead, capacity: Math.floor((2 ** order * PAGE - overhead) / stride) };
}

export function describeLayout({ name, order, stride, overhead, capacity }: Cache): string {
  const descriptor = overhead > 0 ? `, less ${overhead} bytes for its descriptor,` : '';
  return `A slab of ${name} has ${counted(2 ** order, 'frame')} and${descriptor} holds ${counted(capacity, 'slot')} of ${stride} bytes.`;
}

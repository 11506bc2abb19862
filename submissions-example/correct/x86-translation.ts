import type { Problem } from 'memjudge';
import { PagingUnit } from './lib/x86-paging-unit.js';
import { decodeDescriptor, SegmentUnit } from './lib/x86-segment-unit.js';
import type { Answer, Operation } from './lib/x86-types.js';

export function* solve({ config, operations }: Problem<'x86-translation'>): Generator<Answer> {
  const segmented = config.mode !== 'paging';
  const paged = config.mode === 'paging' || config.mode === 'protected-paging';
  const segments = new SegmentUnit(config);
  const pages = new PagingUnit(config);

  function run(operation: Operation): Answer {
    switch (operation.op) {
      case 'access':
        return pages.translate(operation.address, operation.write, !operation.kernel);
      case 'access-logical': {
        const { linear, fault } = segments.translate(operation.register, operation.offset, operation.write);
        if (linear === null || !paged) return { linear, physical: linear, fault };
        return { linear, ...pages.translate(linear, operation.write, segments.cpl === 3) };
      }
      case 'load':
        return segments.load(operation.register, operation.selector);
      case 'set-descriptor':
        return segments.define(operation.table, operation.index, operation);
      case 'write-descriptor':
        return segments.define(operation.table, operation.index, decodeDescriptor(operation.high, operation.low));
      case 'switch':
        pages.switchTo(operation.cr3);
        return { fault: null };
    }
  }

  for (const operation of operations) {
    yield { ...run(operation), ...(segmented && segments.describe()), ...(paged && pages.describe()) };
  }
}

// One access, and the page fault handler behind it.
import { hex, roundDown } from '../core/numbers.js';
import { PAGE } from '../page-frames/layout.js';
import { showSpan, withRegion } from './regions.js';
import type { OperationOf, Region, Step } from './schema.js';
import {
  type Entry,
  endProcess,
  type Process,
  type SpaceTurn,
  type State,
  setCount,
  takeFrame,
  ZERO_PAGE,
} from './state.js';

type Access = OperationOf<'access'>;
type Outcome = Pick<Step, 'fault' | 'value' | 'physical'>;

export function access(state: State, process: Process, operation: Access, turn: SpaceTurn): Outcome {
  const { address, write } = operation;
  const found = process.regions.find((region) => turn.rules.holds(region, address));
  const region = found ?? growStack(process, operation, turn);
  if (region === undefined) return badAccess(state, process, operation, turn);
  if (write && !turn.rules.allowsWrite(region)) {
    turn.because(`The region ${showSpan(region)} is ${region.rights}, so it may not be written.`);
    return badAccess(state, process, operation, turn);
  }

  const page = roundDown(address, PAGE);
  const old = process.pages.get(page);
  let entry = old;
  if (old === undefined) entry = demandPage(state, region, operation, turn);
  else if (write && !old.writable) entry = copyOnWrite(state, old, turn);
  else turn.because(`The page maps ${frameName(old.frame)}${write ? ' and is writable' : ''}, so there is no fault.`);
  if (entry === undefined) {
    turn.because('A frame is needed and none is free, so the access fails.');
    return failure('out-of-memory', operation);
  }
  process.pages.set(page, entry);

  const handled = old === undefined ? 'demand-paging' : entry === old ? null : 'copy-on-write';
  const bytes = state.frames.get(entry.frame)?.bytes;
  const offset = address - page;
  if (write) bytes?.set(offset, operation.value ?? 0);
  return {
    fault: found === undefined ? 'stack-growth' : handled,
    ...(!write && { value: bytes?.get(offset) ?? 0 }),
    physical: entry.frame * PAGE + offset,
  };
}

function frameName(frame: number): string {
  return frame === ZERO_PAGE ? 'the zero page' : `frame ${frame}`;
}

function failure(fault: Step['fault'], { write }: Access): Outcome {
  return { fault, ...(!write && { value: null }), physical: null };
}

function growStack(process: Process, { address, esp }: Access, { because, rules }: SpaceTurn): Region | undefined {
  because(`No region holds ${hex(address)}.`);
  const stack = process.regions.find(({ start }) => start > address);
  if (stack?.growsDown !== true) return undefined;
  if (esp === undefined || !rules.mayGrow(address, esp)) {
    const reason = esp === undefined ? 'the access gives no esp' : 'the address is more than 32 bytes below esp';
    because(`The stack above it does not grow, as ${reason}.`);
    return undefined;
  }
  const grown = { ...stack, start: roundDown(address, PAGE) };
  const place = address < esp ? 'no more than 32 bytes below esp' : 'at or above esp';
  because(`It is ${place}, so the stack above it grows down to ${hex(grown.start)}.`);
  const before = process.regions.length;
  process.regions = withRegion(process.regions, grown, rules);
  if (process.regions.length < before) because('It now touches a like region, and merges with it.');
  return grown;
}

function badAccess(state: State, process: Process, operation: Access, turn: SpaceTurn): Outcome {
  switch (operation.mode) {
    case 'user':
      turn.because(`${operation.id} made the access itself, so it is sent SIGSEGV.`);
      return failure('sigsegv', operation);
    case 'syscall':
      turn.because('The kernel has fix-up code for this access, so the system call just fails.');
      return failure('fixup', operation);
    case 'kernel':
      turn.because('The kernel has no fix-up code for this access: an Oops, which kills the process.');
      endProcess(state, operation.id, process, turn);
      return failure('oops', operation);
  }
}

function demandPage(state: State, region: Region, { write }: Access, turn: SpaceTurn): Entry | undefined {
  if (!write && turn.config.firstRead === 'zero-page') {
    turn.because('The page has no entry, and a first read maps the zero page.');
    return { frame: ZERO_PAGE, writable: false };
  }
  const frame = takeFrame(state, new Map(), turn);
  if (frame === undefined) return undefined;
  turn.because(`The page has no entry, and a first ${write ? 'write' : 'read'} takes the lowest free frame, ${frame}.`);
  return { frame, writable: write || region.rights.includes('w') };
}

function copyOnWrite(state: State, old: Entry, turn: SpaceTurn): Entry | undefined {
  const { rules, because } = turn;
  const shared = state.frames.get(old.frame);
  if (shared !== undefined && !rules.mustCopy(shared.count)) {
    because(`The page is write-protected, but nobody else maps frame ${old.frame}: it becomes writable, with no copy.`);
    return { frame: old.frame, writable: true };
  }
  because(`The page is write-protected and shares ${frameName(old.frame)}.`);
  const frame = takeFrame(state, rules.copyOf(shared?.bytes ?? new Map()), turn);
  if (frame === undefined) return undefined;
  because(`The writer gets a copy in the lowest free frame, ${frame}.`);
  setCount(state, old.frame, rules.countAfterCopy);
  return { frame, writable: true };
}

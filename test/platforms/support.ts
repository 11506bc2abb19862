import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../support/problems.js';

export const SET = `
title: Pages <b>& *frames*
defaults: { technique: virtual-paging, config: { frames: 2, policy: fifo } }
problems:
  - { id: easy, points: 0.5, references: 1 2 1 }
  - { id: evicts, points: 8, references: 1 2 1 3 1 2 4 1 }
  - { id: unseen, hidden: true, references: 7001 7002 7001 7003 }
`;

/** FIFO, or LRU with `lru`. `before` runs ahead of each step. */
export function pager({ lru = false, before = '' } = {}) {
  return `export function* solve({ config, operations }: any) {
  const frames = Array(config.frames).fill(null);
  let queue: number[] = [];
  for (const { page } of operations) {
    ${before}
    const hit = frames.includes(page);
    const evicted = hit || frames.includes(null) ? null : queue.shift();
    if (!hit) frames[frames.indexOf(evicted)] = page;
    if (!hit || ${lru}) queue = [...queue.filter((other) => other !== page), page];
    yield { hit, evicted, frames };
  }
}`;
}

/** The fenced blocks of one language in a page of the docs. */
export function blocksIn(page, language) {
  const text = readFileSync(join(ROOT, 'docs', page), 'utf8');
  return Array.from(text.matchAll(new RegExp(`^\`\`\`${language}\n(.*?)^\`\`\`$`, 'gms')), ([, block]) => block);
}

/** The commands that a GitHub runner would obey in `log`. */
export function commandsIn(log) {
  const commands = [];
  let token = null;
  for (const line of log.split(/\r\n|\r|\n/)) {
    const [, name, properties = '', message] = /^\s*::(\S+?)(?: (.*?))?::(.*)$/.exec(line) ?? [];
    if (token !== null) token = name === token ? null : token;
    else if (name === 'stop-commands') token = message;
    else if (name !== undefined) {
      const pairs = properties.split(',').map((pair) => pair.split(/=(.*)/, 2).map(decodeURIComponent));
      commands.push({ name, ...Object.fromEntries(pairs), message: decodeURIComponent(message) });
    } else if (line.includes('##[')) commands.push({ name: 'legacy', message: line });
  }
  return commands;
}

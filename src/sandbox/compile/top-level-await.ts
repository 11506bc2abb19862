const IMPORT = /^import (?:([^;"]+) from )?(".*?")(?: (?:with|assert) \{[^}]*\})?;$/gm;
const EXPORT_ALL = /^export \* from (".*?");$/gm;
const EXPORT = /^export (\{[^}]*\});$/gm;

/**
 * esbuild will not make CommonJS of a file with top-level `await`. Its ES module output has only three forms of
 * import and export, so those are rewritten here, line for line. `with` keeps the imported names live.
 */
export function wrapAwaiting(code: string): string {
  const body = code
    .replace(IMPORT, (statement: string, clause: string | undefined, from: string) =>
      inPlaceOf(statement, `__module.bind(__imports, __load(${from}), ${JSON.stringify(namesIn(clause ?? ''))});`),
    )
    .replace(EXPORT_ALL, '__module.forward(__load($1));')
    .replace(EXPORT, (statement: string, clause: string) => {
      const getters = namesIn(clause).map(([local, exported]) => `get ${exported}() { return ${local}; }`);
      return inPlaceOf(statement, `__module.publish({ ${getters.join(', ')} });`);
    });
  // The file may declare a `require` of its own, from `createRequire`.
  const scope = 'const __load = require, __imports = { __proto__: null }; with (__imports)';
  return `(function (exports, require, __module) { ${scope} return (async function () {"use strict";\n${body}})()})`;
}

/** `a, { b as c }` gives `[default, a]` and `[b, c]`. */
function namesIn(clause: string): [string, string][] {
  const [bare = '', braced = ''] = clause.split(/[{}]/);
  const pairs = (list: string, unnamed?: string): [string, string][] =>
    list
      .split(',')
      .map((item) => item.trim().split(' as '))
      .flatMap(([from, to]): [string, string][] => (from ? [to ? [from, to] : [unnamed ?? from, from]] : []));
  return [...pairs(bare, 'default'), ...pairs(braced)];
}

function inPlaceOf(statement: string, replacement: string): string {
  return replacement + statement.replace(/[^\n]/g, '');
}

// Bundles the command, the library and the worker. One file loads faster than the hundreds it is made of.
import { rmSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

const root = fileURLToPath(new URL('..', import.meta.url));

rmSync(new URL('../dist/chunks', import.meta.url), { recursive: true, force: true });
await build({
  absWorkingDir: root,
  entryPoints: { cli: 'src/cli/main.ts', index: 'src/index.ts', worker: 'src/grading/worker.ts' },
  outdir: 'dist',
  chunkNames: 'chunks/[name]-[hash]',
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'node',
  target: 'node20',
  mainFields: ['module', 'main'],
  // These find files of their own (a binary, WebAssembly, a worker) beside their code.
  external: ['esbuild', 'piscina', '@jitl/quickjs-wasmfile-release-sync'],
  banner: {
    js: "import { createRequire as makeRequire } from 'node:module'; const require = makeRequire(import.meta.url);",
  },
  logLevel: 'warning',
});

// The code that runs inside the sandbox. QuickJS evaluates each file as an expression that gives its exports.
await build({
  absWorkingDir: root,
  entryPoints: ['main', 'console', 'clone', 'plain'].map((name) => `src/sandbox/guest/${name}.ts`),
  outdir: 'dist/guest',
  bundle: true,
  minify: true,
  format: 'cjs',
  target: 'es2023',
  banner: { js: '(function (module) {' },
  footer: { js: 'return module.exports; })({})' },
  logLevel: 'warning',
});

// The styles and scripts that the HTML reports carry.
await build({
  absWorkingDir: root,
  entryPoints: ['browser/student.tsx', 'browser/class.tsx', 'styles/*.css'].map((file) => `src/report/html/${file}`),
  outdir: 'dist/html',
  entryNames: '[name]',
  bundle: true,
  minify: true,
  target: 'es2023',
  jsx: 'automatic',
  jsxImportSource: 'preact',
  plugins: [{ name: 'only-what-is-used', setup: dropUnusedModules }],
  logLevel: 'warning',
});

/** Our modules do nothing on loading. Saying so keeps the libraries behind their unused exports out of every page. */
function dropUnusedModules(bundler) {
  bundler.onResolve({ filter: /^\./ }, async ({ path, kind, resolveDir, pluginData }) => {
    if (pluginData || kind === 'entry-point') return undefined;
    const found = await bundler.resolve(path, { kind, resolveDir, pluginData: true });
    return { path: found.path, errors: found.errors, sideEffects: false };
  });
}

// Bundles the command, the pool's worker and the library into dist/. Each is one file, since Node spends about
// a millisecond on every module that it loads. What the command imports on demand (the app, workbooks, figures)
// is a second build, split at each dynamic import, so that `cfit fit` loads nothing that it does not use.
import { readFile, rm } from 'node:fs/promises';
import { parse } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { patch, patchedFiles } from './dependency-patches.mjs';

const root = fileURLToPath(new URL('..', import.meta.url));

const patchDependencies = {
  name: 'patch-dependencies',
  setup(bundler) {
    bundler.onLoad({ filter: patchedFiles }, async ({ path }) => ({
      contents: patch(path, await readFile(path, 'utf8')),
    }));
  },
};

/** The command and its second build must throw and catch the same class. */
const shareInputError = {
  name: 'share-input-error',
  setup(bundler) {
    bundler.onResolve({ filter: /\/input-error\.js$/ }, () => ({
      path: './input-error.cjs',
      external: true,
    }));
  },
};

/** The entry points of the second build, by their names in dist/. */
const onDemand = {};

const deferDynamicImports = {
  name: 'defer-dynamic-imports',
  setup(bundler) {
    bundler.onResolve({ filter: /./ }, async ({ kind, path, resolveDir }) => {
      if (kind !== 'dynamic-import') return undefined;
      const source = (await bundler.resolve(path, { kind: 'import-statement', resolveDir })).path;
      const name = `on-demand-${parse(path).name}`;
      if ((onDemand[name] ?? source) !== source)
        throw new Error(`Two modules would both be dist/${name}.js.`);
      onDemand[name] = source;
      return { path: `./${name}.js`, external: true };
    });
  },
};

const MODULE = {
  format: 'esm',
  // Bundled CommonJS packages `require` Node's own modules.
  banner: {
    js: "import{createRequire as makeRequire}from'node:module';const require=makeRequire(import.meta.url);",
  },
};

/** For the command: without Node's loader of ES modules, a whole fit is a seventh faster. */
const SCRIPT = {
  format: 'cjs',
  outExtension: { '.js': '.cjs' },
  define: { 'import.meta.url': 'scriptUrl' },
  banner: { js: "'use strict';const scriptUrl=require('node:url').pathToFileURL(__filename).href;" },
};

function bundle(entryPoints, { define, plugins = [], ...options }) {
  return build({
    absWorkingDir: root,
    entryPoints,
    outdir: 'dist',
    bundle: true,
    platform: 'node',
    target: 'node20',
    minify: true,
    // React's development build leaks memory with every frame.
    define: { 'process.env.NODE_ENV': '"production"', ...define },
    // These read files that lie beside their own code.
    external: ['pdfkit', 'svg-to-pdfkit', '@resvg/resvg-wasm', 'dejavu-fonts-ttf'],
    plugins: [patchDependencies, ...plugins],
    logLevel: 'warning',
    ...options,
  });
}

await rm(new URL('../dist', import.meta.url), { recursive: true, force: true });
await bundle({ index: 'src/index.ts', worker: 'src/pool/worker.ts' }, MODULE);
await bundle({ 'input-error': 'src/engine/input-error.ts' }, SCRIPT);
await bundle({ cfit: 'src/cli/main.ts' }, { ...SCRIPT, plugins: [shareInputError, deferDynamicImports] });
await bundle(onDemand, { ...MODULE, plugins: [shareInputError], splitting: true });

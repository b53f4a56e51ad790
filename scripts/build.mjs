// Bundles the command, the pool's worker and the library into dist/. Code is split at each dynamic
// import, so a command loads neither React nor the readers and writers that it does not use.
import { readFile, rm } from 'node:fs/promises';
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

await rm(new URL('../dist', import.meta.url), { recursive: true, force: true });
await build({
  absWorkingDir: root,
  entryPoints: { cfit: 'src/cli/main.ts', worker: 'src/pool/worker.ts', index: 'src/index.ts' },
  outdir: 'dist',
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'node',
  target: 'node20',
  minify: true,
  // React's development build leaks memory with every frame.
  define: { 'process.env.NODE_ENV': '"production"' },
  // These read files that lie beside their own code.
  external: ['pdfkit', 'svg-to-pdfkit', '@resvg/resvg-wasm', 'dejavu-fonts-ttf'],
  // Bundled CommonJS packages `require` Node's own modules.
  banner: {
    js: "import{createRequire as makeRequire}from'node:module';const require=makeRequire(import.meta.url);",
  },
  plugins: [patchDependencies],
  logLevel: 'warning',
});

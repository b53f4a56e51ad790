// Source patches that let dependencies load, and run quickly, in an ES module bundle.
// The build and vitest share them.

const PATCHES = [
  {
    // ink-table is CommonJS, and CommonJS cannot `require` Ink, which uses top-level await.
    file: /ink-table[\\/]dist[\\/]index\.js$/,
    apply: (source) => `
      import * as ink from 'ink';
      import objectHash from 'object-hash';
      import react from 'react';
      const modules = { ink, react, 'object-hash': objectHash };
      const table = {};
      ((exports, require) => {${source}\n})(table, (name) => modules[name]);
      export default table.default;
      export const { Cell, Header, Skeleton } = table;`,
  },
  {
    // `new Buffer` prints a deprecation warning over the screen.
    file: /drawille-blessed-contrib[\\/]index\.js$/,
    apply: (source) => source.replaceAll('new Buffer(', 'Buffer.alloc('),
  },
  {
    // Ink's debugging hook imports react-devtools-core, which is not installed.
    file: /ink[\\/]build[\\/]devtools\.js$/,
    apply: () => '',
  },
  {
    // Ink parses every line of every frame anew, though a key changes few of them.
    file: /ink[\\/]build[\\/]output\.js$/,
    apply: (source) => `
      let lasting;
      const lastingCaches = () => (lasting = lasting?.styledChars.size < 1000 ? lasting : new OutputCaches());
      ${source.replace('caches = new OutputCaches();', 'caches = lastingCaches();')}`,
  },
  {
    // It measures them anew too. Ink's own cache of sizes serves here as well.
    file: /ink[\\/]build[\\/]render-node-to-output\.js$/,
    apply: (source) =>
      source
        .replace("import widestLine from 'widest-line';", "import measureText from './measure-text.js';")
        .replace('widestLine(text)', 'measureText(text).width'),
  },
  {
    // Beyond ASCII, string-width compiles a pattern of every emoji, which takes longer than Node's start.
    // Its short cut is widened to Latin, Greek, dashes, subscripts, arrows, mathematics, borders and braille.
    file: /string-width[\\/]index\.js$/,
    apply: (source) =>
      source.replace(
        String.raw`/^[\u0020-\u007E]*$/`,
        () =>
          String.raw`/^[ -~°-\u02ff\u0370-\u03ff\u2010-\u2027‹›\u2070-\u209f\u2190-\u22ff\u2500-\u25fc\u2800-\u28ff]*$/`,
      ),
  },
  {
    // Yoga would fetch its own embedded bytes, which loads Node's whole HTTP client.
    file: /yoga-wasm-base64-esm\.js$/,
    apply: (source) =>
      source
        .replaceAll('"function"!=typeof fetch', 'true')
        .replace('atob(', '((text) => Buffer.from(text, "base64").toString("latin1"))('),
  },
  {
    // conf's schema validation and migrations are not used, and take as long to load as Node takes to start.
    file: /conf[\\/]dist[\\/]source[\\/]index\.js$/,
    apply: (source) => source.replace(/^import .* from '(?:ajv.*|semver)';$/gm, ''),
  },
];

export const patchedFiles = new RegExp(PATCHES.map(({ file }) => file.source).join('|'));

export function patch(path, source) {
  return PATCHES.find(({ file }) => file.test(path))?.apply(source);
}

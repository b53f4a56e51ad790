import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import * as library from '../dist/index.js';

test('the built library exports just its three names', () => {
  expect(Object.keys(library).sort()).toEqual(['InputError', 'fit', 'simulate']);
  expect(library.simulate({ model: 'linear', parameters: { Kd: 2 }, data: { c: [3] } })).toEqual(
    Float64Array.of(6),
  );
  expect(() => library.fit({ model: 'linear', parameters: {}, data: {} })).toThrow(library.InputError);
});

test('it holds no React and starts no process', () => {
  expect(readFileSync(new URL('../dist/index.js', import.meta.url), 'utf8')).not.toMatch(
    /react\b|child_process|execa/,
  );
});

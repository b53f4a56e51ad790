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

test('a misspelt entry is refused, since ignoring it would change the fit', () => {
  const request = { model: 'linear', parameters: { Kd: { fit: true } }, data: { c: [1, 2], q: [2, 5] } };
  expect(() => library.fit({ ...request, objectiv: 'log' })).toThrow(/did you mean objective/);
  expect(() => library.fit({ ...request, data: { ...request.data, weights: [1, 2] } })).toThrow(
    /mean weight/,
  );
  expect(library.fit({ ...request, label: 'run 7' }).parameters.Kd.value).toBeCloseTo(12 / 5, 8);
});

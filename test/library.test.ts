import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import * as library from '../dist/index.js';

test('the built library exports just its four names', () => {
  expect(Object.keys(library).sort()).toEqual(['InputError', 'compare', 'fit', 'simulate']);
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

test('compare ranks by AICc, and gives the reason for a model that it cannot fit', () => {
  const data = { c: [1, 2, 3, 4, 5, 6], q: [2.1, 3.9, 6.2, 7.8, 10.1, 12] };
  const parameters = { qmax: -1 };
  const ranking = library.compare({ models: ['langmuir', 'freundlich', 'linear'], parameters, data });
  expect(ranking.map(({ model }) => model)).toEqual(['linear', 'freundlich', 'langmuir']);
  // Σ c·q / Σ c².
  expect(ranking[0].result.parameters.Kd.value).toBeCloseTo(182.2 / 91, 8);
  expect(ranking[2]).toMatchObject({ result: null, weight: null, error: expect.stringContaining('qmax') });
  expect(() => library.compare({ models: ['langmuir'], parameters, data })).toThrow(/qmax/);
  expect(() => library.compare({ models: ['linear'], parameters, data })).toThrow(/has a parameter "qmax"/);
  expect(() => library.compare({ parameters, data })).toThrow(/names no models/);
});

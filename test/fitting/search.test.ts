import { expect, test } from 'vitest';
import { syntheticProblem } from '../../bench/problems.mjs';
import { comparisonRequests, rankModels } from '../../src/engine/analysis/compare.js';
import { fit } from '../../src/index.js';
import { colloidRequest } from './support.js';

test('without starts, and from starts up to 100 times off, 98% of fits do as well as one from the truth', () => {
  const problems = Array.from({ length: 200 }, (_, index) => syntheticProblem(index + 1));
  const targets = problems.map(
    ({ request, atTruth }) => fit({ ...request, parameters: atTruth, search: 'local' }).ssr,
  );
  const hits = (requestOf) =>
    problems.filter((problem, index) => fit(requestOf(problem)).ssr <= targets[index] * (1 + 1e-4)).length;
  expect(hits(({ request }) => request)).toBeGreaterThanOrEqual(196);
  expect(hits(({ request, farOff }) => ({ ...request, parameters: farOff }))).toBeGreaterThanOrEqual(196);
});

test('a comparison fits what the rivals add, and ranks the true model first', () => {
  const requests = comparisonRequests(colloidRequest(), [
    'tracer-pulse',
    'colloid-mixed-pulse',
    'colloid-pulse',
  ]);
  expect(requests[1].parameters).toMatchObject({ U: 0.7, kirr: { fit: true } });
  const ranking = rankModels(requests.map((request) => ({ model: request.model, result: fit(request) })));
  expect(ranking.map(({ model }) => model)).toEqual(['colloid-pulse', 'colloid-mixed-pulse', 'tracer-pulse']);
});

test('Akaike weights follow from the differences in AICc, and a model without one has none', () => {
  const attempt = (model, aicc) => ({ model, result: { status: 'converged', ssr: 1, aicc } });
  const ranking = rankModels([
    { model: 'c', result: null, error: 'no' },
    attempt('b', 10 + 2 * Math.log(3)),
    attempt('a', 10),
  ]);
  expect(ranking.map(({ model, weight }) => [model, weight])).toEqual([
    ['a', expect.closeTo(0.75)],
    ['b', expect.closeTo(0.25)],
    ['c', null],
  ]);
});

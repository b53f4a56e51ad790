import { expect, test } from 'vitest';
import { injectedMoment, temporalMoments } from '../../src/engine/analysis/moments.js';
import { simulate } from '../../src/engine/simulate.js';

const TRIANGLE = { t: [0, 1, 2, 3, 4], c: [0, 1, 3, 2, 0] };
const codesOf = (data) => temporalMoments(data, null).depths[0].warnings.map(({ code }) => code);

/**
 * From the transform: ln C̄ has the derivatives −M₁ and the variance at s = 0. With
 * q(s) = s + kirr + r1 s/(s + r2) and w = √(V² + 4 Dx q), the flux concentration has ln C̄ = x (V − w)/(2 Dx),
 * the resident one ln(2V/(V + w)) more, and a pulse adds tp/2 and tp²/12.
 */
function closedForm({ Dx, U, Us, r1, r2, kirr, tp = 0 }, x, concentration) {
  const V = U + Us;
  const w = Math.sqrt(V ** 2 + 4 * Dx * kirr);
  const w1 = (2 * Dx * (1 + r1 / r2)) / w;
  const w2 = ((-4 * Dx * r1) / r2 ** 2 - w1 ** 2) / w;
  const resident = concentration === 'resident' ? 1 / (V + w) : 0;
  return {
    recovery: Math.exp((x * (V - w)) / (2 * Dx)) * (resident ? 2 * V * resident : 1),
    M1: w1 * (x / (2 * Dx) + resident) + tp / 2,
    variance: -w2 * (x / (2 * Dx) + resident) + (w1 * resident) ** 2 + tp ** 2 / 12,
  };
}

test.each([
  ['instant', 'resident', { Min: 3e4, A: 4.9, theta: 0.35 }],
  ['instant', 'flux', { Min: 3e4, A: 4.9, theta: 0.35 }],
  ['pulse', 'resident', { C0: 120, tp: 6 }],
  ['pulse', 'flux', { C0: 120, tp: 6 }],
])(
  'a simulated %s source, %s, has the moments of its transform at each depth',
  (source, concentration, inlet) => {
    const parameters = { Dx: 0.9, U: 2, Us: 0.3, r1: 0.2, r2: 0.5, kirr: 0.03, ...inlet };
    const t = Array.from({ length: 4000 }, (_, row) => (row >> 1) / 10);
    const x = t.map((_, row) => (row % 2 ? 15 : 30));
    const c = simulate({
      model: `colloid-mixed-${source}-gravity`,
      parameters,
      concentration,
      data: { t, x },
    });
    const { depths } = temporalMoments({ t, x, c }, injectedMoment(source, parameters));
    expect(depths.map((depth) => depth.x)).toEqual([15, 30]);
    for (const depth of depths) {
      const expected = closedForm(parameters, depth.x, concentration);
      expected.meanVelocity = depth.x / expected.M1;
      expected.M2 = expected.variance + expected.M1 ** 2;
      for (const [name, value] of Object.entries(expected))
        expect(depth[name] / value, name).toBeCloseTo(1, 5);
      expect(depth.warnings).toEqual([]);
    }
  },
);

test('sorts, averages replicates, and leaves out rows without a reading or a weight', () => {
  const data = {
    t: [3, 2, 0, 2, 4, 1, 2, 2.5, 3.5],
    c: [2, 1, 0, 2, 0, 1, 6, Number.NaN, 99],
    weight: [1, 1, 1, 1, 1, 1, 1, 1, 0],
  };
  const { depths, warnings } = temporalMoments(data, 12);
  expect(depths).toMatchObject([
    { x: null, times: 5, m0: 6, m1: 13, m2: 31, meanVelocity: null, recovery: 0.5 },
  ]);
  expect(warnings).toMatchObject([{ code: 'rows-excluded', message: expect.stringContaining('2 rows') }]);
});

test('keeps the variance of a late, narrow peak', () => {
  const late = { ...TRIANGLE, t: TRIANGLE.t.map((t) => t + 1e9) };
  expect(temporalMoments(late, null).depths[0].variance).toBeCloseTo(17 / 36, 9);
});

test('says when the curve is cut off at either end, is empty, or has no variance', () => {
  expect(codesOf(TRIANGLE)).toEqual([]);
  expect(codesOf({ ...TRIANGLE, c: [0, 1, 3, 2, 1] })).toEqual(['not-at-baseline']);
  expect(codesOf({ ...TRIANGLE, c: [1, 1, 3, 2, 0] })).toEqual(['starts-above-baseline']);
  expect(codesOf({ ...TRIANGLE, c: [0, 0, 0, 0, 0] })).toEqual(['no-signal']);
  expect(codesOf({ ...TRIANGLE, c: [-0.1, 0, 3, 0, -0.1] })).toEqual(['negative-variance']);
});

test('refuses a profile at one time, and negative times', () => {
  expect(() => temporalMoments({ t: [5, 5], x: [1, 2], c: [1, 2] }, null)).toThrow(/two or more times/);
  expect(() => temporalMoments({ t: [0, -1], c: [1, 2] }, null)).toThrow(/row 2, t is negative/);
});

// Seeded synthetic fitting problems of 3 to 5 parameters, in random units, for the search's benchmark and test.
import { simulate } from '../dist/index.js';
import { randomFrom } from '../scripts/random.mjs';

const TRANSPORT_CASES = [
  ['tracer-pulse', ['Dx', 'U', 'tp']],
  ['tracer-instant', ['Dx', 'U', 'Min']],
  ['colloid-pulse', ['Dx', 'r1', 'r2']],
  ['colloid-instant', ['Dx', 'r1', 'r2']],
  ['colloid-pulse', ['Dx', 'U', 'r1', 'r2']],
  ['colloid-instant', ['Dx', 'U', 'r1', 'r2', 'Min']],
  ['colloid-mixed-pulse', ['Dx', 'r1', 'r2', 'kirr']],
  ['colloid-mixed-instant', ['Dx', 'U', 'r1', 'r2', 'kirr']],
  ['virus-pulse', ['Dx', 'r1', 'r2', 'lambdaStar']],
  ['virus-pulse', ['Dx', 'U', 'r1', 'r2', 'lambda']],
  ['virus-instant', ['Dx', 'r1', 'r2', 'lambda']],
  ['colloid-pulse-gravity', ['Dx', 'Us', 'r1', 'r2']],
  ['two-site-pulse', ['Dx', 'r1', 'r2', 'r1b', 'r2b']],
  ['two-site-instant', ['Dx', 'r1', 'r2', 'r1b', 'r2b']],
];
const KINETIC_CASES = [
  ['bilinear', ['k1', 'k2', 'qmax']],
  ['nonlinear-reversible', ['k1', 'k2', 'n']],
];

function ownParameters(model, all) {
  const groups = [
    [/./, ['Dx', 'U']],
    [/pulse/, ['C0', 'tp']],
    [/instant/, ['Min', 'A', 'theta']],
    [/colloid|virus|two-site/, ['r1', 'r2']],
    [/mixed/, ['kirr']],
    [/virus/, ['lambda', 'lambdaStar']],
    [/two-site/, ['r1b', 'r2b']],
    [/gravity/, ['Us']],
  ];
  const names = groups.flatMap(([pattern, group]) => (pattern.test(model) ? group : []));
  return Object.fromEntries(names.map((name) => [name, all[name]]));
}

function transportCase(model, { between, oneOf, uniform }) {
  const [x, travel] = [between(0.1, 100), between(0.1, 1e4)];
  const rate = (low, high) => between(low, high) / travel;
  const U = x / travel;
  const tp = between(0.2, 3) * travel;
  const truth = ownParameters(model, {
    ...{ U, Us: U * (0.6 * uniform() - 0.3), Dx: (U * x) / between(5, 500) },
    ...{ r1: rate(0.1, 5), r2: rate(0.05, 5), r1b: rate(0.1, 2), r2b: rate(0.01, 0.3) },
    ...{ kirr: rate(0.05, 1.5), lambda: rate(0.05, 1), lambdaStar: rate(0.02, 0.5) },
    ...{ C0: between(1e-6, 1e8), tp, Min: between(1e-3, 1e9), A: between(1, 50), theta: 0.4 },
  });
  const end = (truth.tp ?? 0) + travel * between(3, 8);
  const rows = oneOf([30, 50, 80]);
  const t = Array.from({ length: rows }, (_, row) => (end * (row + 1)) / rows);
  return { truth, points: { t, x }, response: 'c', concentration: oneOf(['resident', 'flux']) };
}

function kineticCase(model, { between }) {
  const [time, C0, qmax] = [between(0.1, 1e3), between(1e-2, 1e4), between(1e-2, 1e3)];
  const n = between(0.4, 1.5);
  const own =
    model === 'bilinear' ? { k1: between(0.3, 3) / (time * C0), qmax } : { k1: qmax / (time * C0 ** n), n };
  const t = [0.05, 0.1, 0.2, 0.4, 0.7, 1, 1.5, 2.5, 4, 7].map((share) => share * time);
  const flasks = [0.3, 1, 3];
  return {
    truth: { ...own, k2: between(0.1, 2) / time, dose: (between(0.05, 1) * C0) / qmax },
    points: { t: flasks.flatMap(() => t), c0: flasks.flatMap((share) => t.map(() => share * C0)) },
    response: 'q',
  };
}

/** A request without starts, the true values, and starts that are up to 100 times too large or too small. */
export function syntheticProblem(seed) {
  const random = randomFrom(seed);
  const cases = [...TRANSPORT_CASES, ...KINETIC_CASES];
  const [model, fitted] = cases[seed % cases.length];
  const isKinetic = KINETIC_CASES.some(([id]) => id === model);
  const { truth, points, response, concentration } = (isKinetic ? kineticCase : transportCase)(model, random);
  const exact = Array.from(simulate({ model, parameters: truth, data: points, concentration }));
  const peak = Math.max(...exact);
  const objective = random.uniform() < 0.3 ? 'log' : 'linear';
  const level = random.between(0.005, 0.05);
  // A log fit sees nothing below a detection limit, five decades under the peak.
  const measure = (value) =>
    objective === 'linear'
      ? value + level * peak * random.normal()
      : value > 1e-5 * peak
        ? value * 10 ** (2 * level * random.normal())
        : 0;
  const startingAt = (startOf) => ({
    ...truth,
    ...Object.fromEntries(fitted.map((name) => [name, { value: startOf(name), fit: true }])),
  });
  // The flow must still run forwards, and an exponent of 100 overflows.
  const wildStart = (name) => {
    const start = truth[name] * random.between(0.01, 100);
    return name === 'Us' ? Math.max(start, -0.9 * truth.U) : name === 'n' ? Math.min(start, 20) : start;
  };
  return {
    request: {
      model,
      concentration,
      objective,
      data: { ...points, [response]: exact.map(measure) },
      parameters: startingAt(() => undefined),
    },
    atTruth: startingAt((name) => truth[name]),
    farOff: startingAt(wildStart),
  };
}

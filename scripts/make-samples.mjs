// Writes samples/: synthetic projects and their CSV twins. Run after `npm run build`.
import { mkdirSync, writeFileSync } from 'node:fs';
import { simulate } from '../dist/index.js';
import { randomFrom } from './random.mjs';

const steps = (first, last, step) =>
  Array.from({ length: Math.round((last - first) / step) + 1 }, (_, index) =>
    Number((first + index * step).toPrecision(10)),
  );
const atEach = (name, values, t) => ({
  t: values.flatMap(() => t),
  [name]: values.flatMap((value) => t.map(() => value)),
});

/** `starts` holds the fitted parameters, at rough values: a sample can then be simulated before it is fitted. */
const SAMPLES = [
  {
    name: 'virus-instant',
    title: 'Virus, instantaneous source',
    about:
      'A slug of virus in a 30 cm sand column: the kind of case that the ColloidFit manual walks through.',
    model: 'virus-instant',
    units: { length: 'cm', time: 'min', concentration: 'PFU/mL', mass: 'PFU' },
    truth: {
      Dx: 0.4,
      U: 0.7,
      r1: 0.03,
      r2: 0.02,
      lambda: 0.002,
      lambdaStar: 0.001,
      Min: 2e6,
      A: 5,
      theta: 0.4,
    },
    starts: { Dx: 1, r1: 0.01, r2: 0.05 },
    points: atEach('x', [30], [...steps(20, 64, 2), ...steps(70, 190, 10)]),
    noise: 300,
  },
  {
    name: 'virus-pulse',
    title: 'Virus, broad pulse, on a log scale',
    about: 'Effluent counts that span four decades. The log objective lets the tail set the detachment rate.',
    model: 'virus-pulse',
    units: { length: 'cm', time: 'h', concentration: 'PFU/mL' },
    truth: { Dx: 0.6, U: 3, r1: 0.12, r2: 0.004, lambda: 0.005, lambdaStar: 0.03, C0: 5e5, tp: 12 },
    starts: { Dx: 1.5, r1: 0.05, r2: 0.01, lambdaStar: 0.01 },
    points: atEach('x', [40], [...steps(9, 33, 1), ...steps(40, 140, 10)]),
    fitting: { concentration: 'flux', objective: 'log' },
    noise: 0.06,
  },
  {
    name: 'tracer-depths',
    title: 'Tracer at three depths',
    about: 'A bromide pulse seen by three probes, fitted together.',
    model: 'tracer-pulse',
    units: { length: 'cm', time: 'min', concentration: 'mg/L' },
    truth: { Dx: 0.15, U: 0.5, C0: 100, tp: 20 },
    starts: { Dx: 0.5, U: 0.4 },
    points: atEach('x', [10, 20, 30], steps(5, 110, 5)),
    noise: 1.5,
  },
  {
    name: 'colloid-gravity',
    title: 'Settling colloid, flow downwards',
    about: 'Clay particles that settle along the flow; some attach reversibly, and some for good.',
    model: 'colloid-mixed-pulse-gravity',
    units: { length: 'cm', time: 'min', concentration: 'mg/L' },
    truth: { Dx: 0.2, U: 0.38, Us: 0.02, r1: 0.008, r2: 0.015, kirr: 0.004, C0: 60, tp: 150 },
    starts: { Dx: 0.5, r1: 0.02, r2: 0.01, kirr: 0.001 },
    points: atEach('x', [30], steps(10, 480, 10)),
    fitting: { concentration: 'flux' },
    noise: 0.5,
  },
  {
    name: 'blocking',
    title: 'Nanoparticles that block their own sites',
    about:
      'The plateau rises as the sand fills up. A retention profile, taken at the end, is fitted with the curve.',
    model: 'blocking-pulse',
    units: { length: 'cm', time: 'min', concentration: 'µg/mL', attached: 'µg/g' },
    truth: { Dx: 0.08, U: 0.7, r1: 0.09, r2: 0.002, Smax: 9, C0: 10, tp: 70, L: 12, theta: 0.38, rhob: 1.65 },
    starts: { Dx: 0.2, r1: 0.05, r2: 0.005, Smax: 5 },
    points: atEach('x', [12], steps(4, 140, 4)),
    noise: 0.12,
    retention: { points: { t: steps(1, 12, 1).map(() => 140), x: steps(0.5, 11.5, 1) }, noise: 0.1 },
  },
  {
    name: 'kinetics',
    title: 'Batch attachment over time',
    about: 'Three closed flasks with different initial concentrations, fitted together.',
    model: 'bilinear',
    units: { time: 'min', concentration: 'mg/L', attached: 'mg/g' },
    truth: { k1: 0.002, k2: 0.01, qmax: 12, dose: 2 },
    starts: { k1: 0.001, k2: 0.02, qmax: 20 },
    points: atEach('c0', [10, 25, 60], [2, 5, 10, 15, 20, 30, 45, 60, 90, 120, 180]),
    noise: 0.12,
  },
  {
    name: 'isotherm',
    title: 'Attachment isotherm',
    about: 'Duplicate flasks at equilibrium. Compare the three isotherms on it.',
    model: 'langmuir',
    units: { concentration: 'mg/L', attached: 'mg/g' },
    truth: { qmax: 12, KL: 0.2 },
    starts: { qmax: 20, KL: 0.05 },
    points: { c: [0.5, 1, 2, 4, 7, 12, 20, 35, 60].flatMap((c) => [c, c]) },
    noise: 0.2,
  },
];

const UNIT_OF = { t: 'time', x: 'length', c: 'concentration', c0: 'concentration', q: 'attached' };

function measured({ model, truth, fitting }, { points, noise }, quantity, random) {
  const exact = simulate({
    model,
    parameters: truth,
    data: points,
    concentration: fitting?.concentration,
    quantity,
  });
  const noisy = (value) =>
    fitting?.objective === 'log' ? value * 10 ** (noise * random.normal()) : value + noise * random.normal();
  const response = points.x && quantity !== 'retained' ? 'c' : 'q';
  const readings = Array.from(exact, (value) => Number(noisy(value).toPrecision(4)));
  const columns = { ...points, [response]: readings };
  return {
    columns: Object.keys(columns),
    rows: readings.map((_, row) => Object.values(columns).map((column) => column[row])),
  };
}

function originOf({ truth, noise, fitting }, seed) {
  const values = Object.entries(truth).map(([name, value]) => `${name} = ${value}`);
  const scale = fitting?.objective === 'log' ? ' in log10' : '';
  return `Synthetic data, computed from ${values.join(', ')}, with normal noise of standard deviation ${noise}${scale} (seed ${seed}).`;
}

function csvOf({ columns, rows }, { title, units }) {
  const header = columns.map((name) => `${name} (${units[UNIT_OF[name]]})`);
  return [`# Synthetic data: ${title}`, header, ...rows, ''].join('\n');
}

function projectOf(sample, seed, tables) {
  const { title, about, model, units, truth, starts, fitting } = sample;
  const entryOf = (name) => (name in starts ? { value: starts[name], fit: true } : { value: truth[name] });
  const project = {
    format: 'cfit',
    version: 1,
    model,
    notes: `${title} (synthetic)\n${about}\n${originOf(sample, seed)}`,
    units,
    parameters: Object.fromEntries(Object.keys(truth).map((name) => [name, entryOf(name)])),
    fitting,
    axes: fitting?.objective === 'log' ? { logY: true } : undefined,
    ...tables,
  };
  // One row or parameter a line, as the app writes them.
  const oneLine = (block) => block.replace(/\s*\n\s*/g, ' ').replace(/\[ | \]/g, (mark) => mark.trim());
  return `${JSON.stringify(project, null, 2).replace(/[[{]\n[^[\]{}]*[\]}]/g, oneLine)}\n`;
}

const folder = new URL('../samples/', import.meta.url);
mkdirSync(folder, { recursive: true });
SAMPLES.forEach((sample, index) => {
  const seed = index + 1;
  const random = randomFrom(seed);
  const data = measured(sample, sample, undefined, random);
  const retention = sample.retention && measured(sample, sample.retention, 'retained', random);
  const write = (ending, text) => writeFileSync(new URL(`${sample.name}${ending}`, folder), text);
  write('.cfit', projectOf(sample, seed, { data, retention }));
  write('.csv', csvOf(data, sample));
  if (retention)
    write(
      '-retention.csv',
      csvOf(retention, { ...sample, title: `retention profile (noise ${sample.retention.noise})` }),
    );
});

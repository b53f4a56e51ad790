import type { Objective } from '../requests.js';
import { largestSize, type Rows } from './rows.js';

/** Rows, with their readings on the objective's scale. */
export interface ScaledRows extends Rows {
  targets: Float64Array;
  /** Log objective: the size below which the solver cannot tell a row's value from 0. */
  floors?: Float64Array;
  /** Σ (weight · size)², where a row's size is its reading, or 1 for a logarithm: the yardstick of an ssr. */
  magnitude: number;
  /** The solver's error, as a fraction of a row's size. */
  resolution: number;
}

const ROUNDING = 1e-15;

/** Unweighted, and NaN where the log objective has no value. */
export function residualOf(observed: number, predicted: number, objective: Objective): number {
  if (objective === 'linear') return observed - predicted;
  return observed > 0 && predicted > 0 ? Math.log10(observed / predicted) : NaN;
}

/** log₁₀ √(value² + floor²): the logarithm itself a few decades above the floor, and level below it. */
export function flooredLog(value: number, floor: number): number {
  const height = value / floor;
  return Math.log10(floor * Math.sqrt(height * height + 1));
}

export function flooredLogSlope(value: number, floor: number): number {
  const height = value / floor;
  return (Math.LOG10E * height) / (floor * (height * height + 1));
}

function floorsOf({ observed, points: { retained } }: Rows, resolution: number): Float64Array {
  const profileStart = retained?.includes(1) ? retained.indexOf(1) : observed.length;
  return new Float64Array(observed.length)
    .fill(resolution * largestSize(observed.subarray(0, profileStart)), 0, profileStart)
    .fill(resolution * largestSize(observed.subarray(profileStart)), profileStart);
}

/** Readings are floored like the model, so that one below the solver's reach cannot pull on the fit. */
export function scaleRows(rows: Rows, objective: Objective, resolution: number): ScaledRows {
  const { points, observed, weights } = rows;
  const floors = objective === 'log' ? floorsOf(rows, resolution) : undefined;
  const targets = floors ? observed.map((value, row) => flooredLog(value, floors[row])) : observed;
  let magnitude = 0;
  for (let row = 0; row < observed.length; row++)
    magnitude += (weights[row] * (floors ? 1 : observed[row])) ** 2;
  return {
    points,
    observed,
    weights,
    targets,
    floors,
    magnitude,
    resolution: Math.max(resolution, ROUNDING),
  };
}

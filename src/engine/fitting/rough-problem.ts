import { seededRandom } from '../random.js';
import type { Problem } from './problem.js';
import type { ScaledRows } from './residuals.js';
import { pickRows } from './rows.js';

const MOST_ROWS = 500;
const ROUGH_ACCURACY = { relative: 1e-5, absolute: 1e-6 };

/** One row from each stretch, at a random place in it: an even stride could keep to one of several depths. */
function sampleOf(first: number, end: number): number[] {
  const count = Math.min(end - first, MOST_ROWS);
  const random = seededRandom(count);
  const stretch = (end - first) / count;
  return Array.from(
    { length: count },
    (_, index) => first + Math.floor((index + random.uniform()) * stretch),
  );
}

/** The weights grow as the rows get fewer, so that the ssr keeps its size. */
function thinned(rows: ScaledRows): ScaledRows {
  const { points, observed, weights, targets, floors } = rows;
  const total = observed.length;
  const split = points.retained?.includes(1) ? points.retained.indexOf(1) : total;
  const [curve, profile] = [sampleOf(0, split), sampleOf(split, total)];
  const kept = [...curve, ...profile];
  const columns = pickRows({ observed, weights, targets, floors }, kept);
  const gainOf = (row: number): number =>
    row < split ? split / curve.length : (total - split) / profile.length;
  return {
    ...rows,
    ...columns,
    points: pickRows(points, kept),
    weights: columns.weights.map((weight, index) => weight * Math.sqrt(gainOf(kept[index]))),
  };
}

/** A cheaper problem with its minima in nearly the same places. A log objective needs all the solver's digits. */
export function roughProblem(problem: Problem): Problem {
  const { options, objective, rows } = problem;
  const relative = Math.max(options.accuracy.relative, ROUGH_ACCURACY.relative);
  const absolute = Math.max(options.accuracy.absolute, ROUGH_ACCURACY.absolute);
  return {
    ...problem,
    options:
      objective === 'log' ? options : { ...options, accuracy: { ...options.accuracy, relative, absolute } },
    rows: rows.observed.length > MOST_ROWS ? thinned(rows) : rows,
  };
}

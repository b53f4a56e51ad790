import type { FitResult } from '../results.js';
import type { Problem } from './problem.js';
import type { ScaledRows } from './residuals.js';
import { t975 } from './student.js';

/** The ssr that one parameter may reach before an F-test rejects it at 95%: F(1, dof) is t². */
export function ssrThreshold(ssr: number, dof: number): number {
  return ssr * (1 + t975(dof) ** 2 / dof);
}

function finiteOrNull(value: number): number | null {
  return Number.isFinite(value) ? value : null;
}

/** The ssr of a model that is constant within each table. */
function totalSquares({ targets, weights, points: { retained } }: ScaledRows): number {
  const sums = [0, 0];
  const masses = [0, 0];
  for (let row = 0; row < targets.length; row++) {
    sums[retained?.[row] ?? 0] += weights[row] ** 2 * targets[row];
    masses[retained?.[row] ?? 0] += weights[row] ** 2;
  }
  let total = 0;
  for (let row = 0; row < targets.length; row++) {
    const table = retained?.[row] ?? 0;
    total += (weights[row] * (targets[row] - sums[table] / masses[table])) ** 2;
  }
  return total;
}

export function goodnessOfFit(
  { rows, coordinates }: Problem,
  ssr: number,
): Pick<FitResult, 'rmse' | 'r2' | 'aicc'> {
  const n = rows.observed.length;
  // The variance of the errors counts as a parameter.
  const k = coordinates.length + 1;
  const total = totalSquares(rows);
  const varies = total > Number.EPSILON ** 1.5 * rows.magnitude;
  return {
    rmse: Math.sqrt(ssr / n),
    r2: varies ? 1 - ssr / total : null,
    aicc: n > k + 1 ? finiteOrNull(n * Math.log(ssr / n) + 2 * k + (2 * k * (k + 1)) / (n - k - 1)) : null,
  };
}

import { seededRandom } from '../random.js';
import { descend } from './descent.js';
import { linearise } from './linearise.js';
import { degreesOfFreedom, type Estimates, type Problem } from './problem.js';
import { NORMAL_QUANTILE, t975 } from './student.js';

export interface BootstrapInput {
  problem: Problem;
  estimates: Estimates;
  seed: number;
  /** The replicates to make. Each has its own random numbers, whichever task it falls to. */
  first: number;
  count: number;
}

/** Leaves each refit within a hundredth of a standard error or so. */
const REFIT = { tolerance: 1e-4, mostEvaluations: 100 };
/** Apart from the streams of the global search. */
const FIRST_STREAM = 1_000_000;

/** Refits the fitted curve plus its weighted residuals, drawn with replacement. Failed refits are left out. */
export function refitReplicates({ problem, estimates, seed, first, count }: BootstrapInput): Estimates[] {
  const { rows } = problem;
  const { residuals } = linearise(problem, estimates);
  const n = residuals.length;
  const dof = degreesOfFreedom(problem);
  const mean = residuals.reduce((sum, residual) => sum + residual, 0) / n;
  // A fit absorbs part of the noise, so residuals are smaller than the errors that they stand for. And few
  // residuals give the errors' size only roughly: without Student's factor, ten rows would cover 91%, not 95%.
  const widening = Math.sqrt(n / dof) * (t975(dof) / NORMAL_QUANTILE);
  const errors = residuals.map((residual) => (residual - mean) * widening);
  const refits: Estimates[] = [];
  for (let replicate = first; replicate < first + count; replicate++) {
    const random = seededRandom(seed, FIRST_STREAM + replicate);
    const targets = rows.targets.map(
      (target, row) =>
        target + (errors[Math.floor(random.uniform() * n)] - residuals[row]) / rows.weights[row],
    );
    const refit = descend({
      problem: { ...problem, rows: { ...rows, targets } },
      start: estimates,
      tolerance: REFIT.tolerance / dof,
      mostEvaluations: REFIT.mostEvaluations,
    });
    if (refit.converged) refits.push(refit.estimates);
  }
  return refits;
}

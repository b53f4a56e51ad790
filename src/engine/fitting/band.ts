import type { Data, SimulateRequest, TableFitRequest } from '../requests.js';
import type { Curve, FitResult } from '../results.js';
import { prepareSimulation, rowsIn, runSimulation } from '../simulate.js';
import { innerProduct } from './eigen.js';
import { differentiate } from './linearise.js';
import { estimatesIn, prepareFit } from './problem.js';
import { examineOptimum } from './uncertainty.js';

export interface BandRequest {
  fit: TableFitRequest;
  result: FitResult;
  grid: Data;
  quantity?: SimulateRequest['quantity'];
}

/** Ahead of a front, where the curve is all but 0, its logarithm is too uncertain to draw. */
const WIDEST_FACTOR = 1e6;

/**
 * The fitted model on a grid, with its 95% confidence band by the delta method: the curve's variance is gᵀCg,
 * for its derivatives g and the covariance C. Under the log objective the band is symmetric in the logarithm.
 */
export function fittedCurve({ fit, result, grid, quantity }: BandRequest): Curve {
  const { model, concentration } = result;
  const parameters = Object.fromEntries(
    Object.entries(result.parameters).map(([name, { value }]) => [name, value]),
  );
  const simulation = prepareSimulation({
    model,
    parameters,
    data: grid,
    concentration,
    quantity,
    accuracy: fit.accuracy,
  });
  if (result.status !== 'converged' || rowsIn(simulation.points) === 0)
    return { values: runSimulation(simulation) };

  const { problem } = prepareFit(fit);
  const estimates = estimatesIn(problem, result);
  const { inverse, variance, reach } = examineOptimum(problem, estimates);
  const { curve, derivatives } = differentiate(problem, estimates, simulation.points);
  const margins = curve.map((_, row) => {
    const slopes = derivatives.map((derivative) => derivative[row]);
    const spread = innerProduct(
      slopes,
      inverse.entries.map((entries) => innerProduct(entries, slopes)),
    );
    return reach * Math.sqrt(variance * Math.max(spread, 0));
  });
  const edge = (side: number): Float64Array =>
    curve.map((value, row) => {
      if (problem.objective === 'linear') return Math.max(value + side * margins[row], Math.min(value, 0));
      return value > 0 ? value * Math.min(Math.exp(margins[row] / value), WIDEST_FACTOR) ** side : value;
    });
  return { values: curve, band: { lower: edge(-1), upper: edge(1) } };
}

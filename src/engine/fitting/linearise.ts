import { InputError, orInputError } from '../input-error.js';
import type { Evaluation, Points } from '../models/model.js';
import { modelById } from '../models/registry.js';
import type { Matrix } from './eigen.js';
import { type Estimates, type Problem, valuesAt } from './problem.js';
import { flooredLog, flooredLogSlope } from './residuals.js';

export interface Misfit {
  curve: Float64Array;
  /** Weighted, on the objective's scale. */
  residuals: Float64Array;
  ssr: number;
}

/** With J the weighted Jacobian of the model by the fitted parameters, in their own units. */
export interface Linearisation extends Misfit {
  /** Jᵀr. */
  gradient: number[];
  /** JᵀJ. */
  normal: Matrix;
}

function dot(first: Float64Array, second: Float64Array): number {
  let sum = 0;
  for (let row = 0; row < first.length; row++) sum += first[row] * second[row];
  return sum;
}

function evaluate(problem: Problem, estimates: Estimates, points: Points, varied: string[]): Evaluation {
  const model = modelById(problem.model);
  const values = valuesAt(problem, estimates);
  model.check?.(values, points, problem.options);
  return model.evaluate(values, points, problem.options, varied);
}

/** The curve and its derivative by each fitted parameter, through whatever is tied to that parameter too. */
export function differentiate(problem: Problem, estimates: Estimates, points: Points): Evaluation {
  const names = problem.coordinates.map(({ name }) => name);
  const followers = problem.ties.filter(({ root }) => names.includes(root));
  const varied = [...names, ...followers.map(({ name }) => name)];
  const { curve, derivatives } = evaluate(problem, estimates, points, varied);
  followers.forEach(({ root, factor }, index) => {
    const total = derivatives[names.indexOf(root)];
    const part = derivatives[names.length + index];
    for (let row = 0; row < total.length; row++) total[row] += factor * part[row];
  });
  return { curve, derivatives: derivatives.slice(0, names.length) };
}

function overflow({ model }: Problem): InputError {
  return new InputError(`With these values ${model} overflows: check their sizes and units.`);
}

function misfitOf(problem: Problem, curve: Float64Array): Misfit {
  const { targets, weights, floors } = problem.rows;
  const residuals = new Float64Array(curve.length);
  for (let row = 0; row < curve.length; row++) {
    residuals[row] =
      weights[row] * (targets[row] - (floors ? flooredLog(curve[row], floors[row]) : curve[row]));
  }
  const ssr = dot(residuals, residuals);
  if (!Number.isFinite(ssr)) throw overflow(problem);
  return { curve, residuals, ssr };
}

/** Infinity where the model cannot be solved. */
export function ssrAt(problem: Problem, estimates: Estimates): number {
  const misfit = orInputError(() =>
    misfitOf(problem, evaluate(problem, estimates, problem.rows.points, []).curve),
  );
  return misfit instanceof InputError ? Infinity : misfit.ssr;
}

/** Throws an InputError where the model cannot be solved. */
export function linearise(problem: Problem, estimates: Estimates): Linearisation {
  const { points, weights, floors } = problem.rows;
  const { curve, derivatives: columns } = differentiate(problem, estimates, points);
  const { residuals, ssr } = misfitOf(problem, curve);
  const scales = floors
    ? weights.map((weight, row) => weight * flooredLogSlope(curve[row], floors[row]))
    : weights;
  const normal: Matrix = [];
  const gradient: number[] = [];
  for (let i = 0; i < columns.length; i++) {
    const column = columns[i];
    for (let row = 0; row < column.length; row++) column[row] *= scales[row];
    gradient.push(dot(column, residuals));
    normal.push([]);
    for (let j = 0; j <= i; j++) normal[i][j] = normal[j][i] = dot(column, columns[j]);
    if (!Number.isFinite(normal[i][i])) throw overflow(problem);
  }
  return { curve, residuals, ssr, gradient, normal };
}

/**
 * One step of Levenberg–Marquardt in its trust-region form (Moré 1978). The linearised model promises that a
 * step d lowers the ssr by 2gᵀd − dᵀAd, with A = JᵀJ and g = Jᵀr. Within a radius the best step is
 * d = (A + μI)⁻¹g, for the least μ ≥ 0 that makes it short enough.
 */
import { eigensystemOf, innerProduct, type Matrix } from './eigen.js';

export interface Neighbourhood {
  normal: Matrix;
  gradient: readonly number[];
  /** How far each coordinate may move down (0 or less) and up. */
  below: readonly number[];
  above: readonly number[];
}

/** Keeps rounding errors from driving a step along a direction in which nothing changes. */
const RIDGE = 1e-13;
const RADIUS_SLACK = 1.05;
const MOST_DAMPING_UPDATES = 30;

function dampedStep(normal: Matrix, gradient: readonly number[], radius: number): number[] {
  const { values, vectors } = eigensystemOf(normal);
  const pulls = vectors.map((vector) => innerProduct(vector, gradient));
  // No smaller μ will do, since each component alone must fit within the radius.
  let damping = pulls.reduce((least, pull, k) => Math.max(least, Math.abs(pull) / radius - values[k]), 0);
  let parts: number[] = [];
  for (let update = 0; update < MOST_DAMPING_UPDATES; update++) {
    parts = pulls.map((pull, k) => (pull === 0 ? 0 : pull / (values[k] + damping)));
    const length = Math.sqrt(innerProduct(parts, parts));
    if (!(length > RADIUS_SLACK * radius)) break;
    // Newton's method on 1/length, which is nearly linear in μ.
    const shrinkage = parts.reduce(
      (sum, part, k) => sum + (part && (part * part) / (values[k] + damping)),
      0,
    );
    damping += ((length / radius - 1) * length * length) / shrinkage;
  }
  return gradient.map((_, i) => parts.reduce((sum, part, k) => sum + part * vectors[k][i], 0));
}

/** The best step for the coordinates `moving`, with the others as they are in `step`. */
function aimOf(
  { normal, gradient }: Neighbourhood,
  moving: number[],
  step: number[],
  radius: number,
): number[] {
  const pinned = step.map((part, i) => (moving.includes(i) ? 0 : part));
  return dampedStep(
    moving.map((i) => moving.map((j) => normal[i][j] * (i === j ? 1 + RIDGE : 1))),
    moving.map((i) => gradient[i] - innerProduct(normal[i], pinned)),
    radius,
  );
}

/** Heads for the best step; a coordinate that meets its limit on the way stays there, and the rest aim again. */
export function boundedStep(around: Neighbourhood, radius: number): number[] {
  const { gradient, below, above } = around;
  const step = gradient.map(() => 0);
  let moving = [...gradient.keys()].filter((i) => (gradient[i] > 0 ? above[i] > 0 : below[i] < 0));
  while (moving.length > 0) {
    const aim = aimOf(around, moving, step, radius);
    const reachable = moving.map((i, k) => Math.min(Math.max(aim[k], below[i]), above[i]));
    const shares = moving.map((i, k) =>
      reachable[k] === aim[k] ? 1 : (reachable[k] - step[i]) / (aim[k] - step[i]),
    );
    const share = Math.min(...shares);
    moving.forEach((i, k) => {
      step[i] = shares[k] === share ? reachable[k] : step[i] + share * (aim[k] - step[i]);
    });
    if (!(share < 1)) break;
    moving = moving.filter((_, k) => shares[k] > share);
  }
  return step;
}

export function promisedGain({ normal, gradient }: Neighbourhood, step: readonly number[]): number {
  return step.reduce((sum, part, i) => sum + part * (2 * gradient[i] - innerProduct(normal[i], step)), 0);
}

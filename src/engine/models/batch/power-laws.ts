/**
 * The two laws with Cⁿ, which have a closed form only while the suspension is not depleted. Beyond that they
 * are integrated in logarithms, where power laws are straight lines, an absolute error is a relative one in q,
 * and nothing overflows:
 *
 *     y = ln u,   u = dose q/C0, the share of the particles that has attached
 *     x = ln u₀,  u₀ the share that would have attached by then with neither depletion nor detachment.
 */
import type { Accuracy } from '../../requests.js';
import type { State } from '../../solvers/stiff/radau-step.js';
import { type Control, type RisingProblem, Trajectory } from '../../solvers/stiff/trajectory.js';
import type { Values } from '../model.js';
import { relaxation, relaxationLag } from './closed-forms.js';
import type { Uptake } from './solution.js';

/** Up to this depletion the closed forms, which are first order in it, are exact to 1e-14. */
const SLIGHT_DEPLETION = 1e-7;
/** Integration starts where y = x to this precision. */
const NEGLIGIBLE = 1e-13;
/** Rounding errors would outweigh a tighter tolerance. */
const TIGHTEST_TOLERANCE = 1e-12;
/** Keeps the derivatives, whose error is not measured, within the accuracy too. */
const TOLERANCE_MARGIN = 0.1;
const EMPTY_FLASK = { y: 0, sensitivities: [0, 0] };

/** q only rises, so it is never above the peak, and both allowances can be spent as a fraction of q. */
function controlOf({ relative, absolute, maxEffort }: Accuracy): Control {
  return {
    tolerance: Math.max(TOLERANCE_MARGIN * (relative + absolute), TIGHTEST_TOLERANCE),
    maxSteps: maxEffort,
  };
}

function startAt(x: number): State {
  return { x, y: x, sensitivities: [0, 0] };
}

/** ln(1 − u), exact at both ends. */
function logSuspended(y: number): number {
  return y < -1 ? Math.log1p(-Math.exp(y)) : Math.log(-Math.expm1(y));
}

/** ln(1 + eᵛ). */
function softplus(v: number): number {
  return Math.max(v, 0) + Math.log1p(Math.exp(-Math.abs(v)));
}

/**
 * The root of (1 − u)ⁿ = κ u, with its derivatives by n and k2. In v = ln(u/(1 − u)) the equation is
 * monotonic and bends one way only, so Newton's iteration converges from any start.
 */
function equilibrium(n: number, k2: number, logKappa: number): RisingProblem['limit'] {
  if (k2 === 0) return EMPTY_FLASK;
  let v = 0;
  for (let iteration = 0, change = 1; iteration < 100 && Math.abs(change) > 1e-10; iteration++) {
    const slope = n * Math.exp(-softplus(-v)) + Math.exp(-softplus(v));
    change = (softplus(-v) - n * softplus(v) - logKappa) / slope;
    v += change;
  }
  const damping = 1 / (1 + n * Math.exp(v));
  return { y: -softplus(-v), sensitivities: [-damping * softplus(v), -damping / k2] };
}

/** dy/dx = (1 − u)ⁿ u₀/u − k2 t, with u₀ = rate·t. The sensitivities are to n and k2. */
function reversibleProblem(n: number, k2: number, logRate: number): RisingProblem {
  const logKappa = Math.log(k2) - logRate;
  return {
    start: startAt(Math.log(NEGLIGIBLE) - Math.max(0, Math.log(n), logKappa)),
    limit: equilibrium(n, k2, logKappa),
    slope: (x, y, partials) => {
      const suspended = logSuspended(y);
      const attachment = Math.exp(n * suspended + x - y);
      const t = Math.exp(x - logRate);
      partials[0] = -attachment * (1 + n / Math.expm1(-y));
      partials[1] = attachment * suspended;
      partials[2] = -t;
      return attachment - k2 * t;
    },
  };
}

/** dy/dx = (1 − u)ⁿ (u₀/u)^(1−m). The sensitivities are to n and m. */
function productProblem(n: number, m: number): RisingProblem {
  return {
    start: startAt(Math.log(NEGLIGIBLE / Math.max(1, n))),
    limit: EMPTY_FLASK,
    slope: (x, y, partials) => {
      const suspended = logSuspended(y);
      const attachment = Math.exp(n * suspended + (1 - m) * (x - y));
      partials[0] = -attachment * (1 - m + n / Math.expm1(-y));
      partials[1] = attachment * suspended;
      partials[2] = attachment * (y - x);
      return attachment;
    },
  };
}

/** y with its derivatives by x, by n, and by the law's other parameter (k2 or m). */
type Point = [y: number, byX: number, byN: number, byOther: number];

function solve(problem: RisingProblem, accuracy: Accuracy): (x: number) => Point {
  const trajectory = new Trajectory(problem, controlOf(accuracy));
  return (x) => {
    const state = trajectory.at(x);
    const { y, sensitivities } = state ?? problem.limit;
    return [y, state ? problem.slope(x, y, []) : 0, sensitivities[0], sensitivities[1]];
  };
}

/** With Cⁿ replaced by its tangent at C0: exact for dose = 0, derivatives included. */
function linearisedReversible({ k1, k2, n, C0, dose }: Values): Uptake {
  const power = C0 ** n;
  const depletionPerK1 = dose === 0 ? 0 : (n * power * dose) / C0;
  const rate = k1 * depletionPerK1 + k2;
  return (t, gradient) => {
    const relaxed = relaxation(rate, t);
    const q = k1 * relaxed * power;
    gradient.k2 = -q * relaxationLag(rate, t);
    gradient.k1 = power * relaxed + depletionPerK1 * gradient.k2;
    const byDepletion = k1 * depletionPerK1 * gradient.k2;
    gradient.n = (q + byDepletion) * Math.log(C0) + byDepletion / n;
    gradient.C0 = (n * q + (n - 1) * byDepletion) / C0;
    gradient.dose = (gradient.k2 * k1 * n * power) / C0;
    return q;
  };
}

export function nonlinearReversible(values: Values, accuracy: Accuracy): Uptake {
  const { k1, k2, n, C0, dose } = values;
  const early = linearisedReversible(values);
  if (dose === 0 || k1 === 0) return early;
  const logRate = Math.log(k1) + Math.log(dose) + (n - 1) * Math.log(C0);
  const solution = solve(reversibleProblem(n, k2, logRate), accuracy);
  return (t, gradient) => {
    if (Math.max(1, n) * Math.exp(logRate) * relaxation(k2, t) < SLIGHT_DEPLETION) return early(t, gradient);
    const [y, byX, byN, byK2] = solution(logRate + Math.log(t));
    const q = Math.exp(y) * (C0 / dose);
    // Scaling both rates is the same as scaling time.
    const byLogRate = byX - k2 * byK2;
    gradient.k1 = (q * byLogRate) / k1;
    gradient.k2 = q * byK2;
    gradient.n = q * (byN + byLogRate * Math.log(C0));
    gradient.C0 = (q * (1 + (n - 1) * byLogRate)) / C0;
    gradient.dose = (q * (byLogRate - 1)) / dose;
    return q;
  };
}

/** Without depletion q^(1−m) grows linearly: q₀ = ((1 − m) k C0ⁿ t)^(1/(1−m)). */
export function kineticProduct({ k, n, m, C0, dose }: Values, accuracy: Accuracy): Uptake {
  const order = 1 - m;
  const logRate = Math.log(order) + Math.log(k) + n * Math.log(C0);
  const logDepletionPerQ = Math.log(dose) - Math.log(C0);
  const solution = solve(productProblem(n, m), accuracy);
  /** To first order in the depletion, ln(q/q₀) = −n u₀/(2 − m), which takes the place of y. */
  const early = (x: number): Point => {
    const shortfall = (-n * Math.exp(x)) / (2 - m);
    return [shortfall, 1 + shortfall, shortfall / n, shortfall / (2 - m)];
  };
  return (t, gradient) => {
    const logUndepleted = (logRate + Math.log(t)) / order;
    const x = logUndepleted + logDepletionPerQ;
    const isEarly = Math.max(1, n) * Math.exp(x) < SLIGHT_DEPLETION;
    const [y, byX, byN, byM] = isEarly ? early(x) : solution(x);
    const q = Math.exp(isEarly ? logUndepleted + y : y - logDepletionPerQ);
    gradient.k = (q * byX) / (order * k);
    gradient.n = q * (byN + (byX * Math.log(C0)) / order);
    gradient.m = q * (byM + (byX * (logUndepleted - 1 / order)) / order);
    gradient.C0 = (q * (1 + byX * (n / order - 1))) / C0;
    gradient.dose = isEarly ? (-n * q * q) / ((2 - m) * C0) : (q * (byX - 1)) / dose;
    return q;
  };
}

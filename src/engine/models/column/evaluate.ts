import type { Concentration } from '../../requests.js';
import { AdaptiveDiscretisation, type Discretisation } from '../../solvers/column/discretisation.js';
import { fluxProbe, valueProbe } from '../../solvers/column/probes.js';
import { Solution } from '../../solvers/column/solution.js';
import type { Evaluation, EvaluationOptions, Points, Values } from '../model.js';
import { attachedScaleOf, scaleColumn, travelTimeOf } from './scaling.js';

/** The rows asked for, with the order in which the solution reaches them. */
interface Schedule {
  t: Float64Array;
  x: Float64Array;
  retained?: Uint8Array;
  order: Uint32Array;
}

/** Small enough for a forward difference to be right to six digits, and large enough for rounding to be. */
const RELATIVE_NUDGE = 1e-6;
/** Breakthrough data come back to a few depths at every time; profiles have many, each used once. */
const MOST_CACHED_DEPTHS = 64;

function scheduleOf(points: Points): Schedule {
  const { t = new Float64Array(), x = new Float64Array(), retained } = points;
  const order = new Uint32Array(t.length).map((_, row) => row);
  const isSorted = t.every((time, row) => row === 0 || t[row - 1] <= time);
  return { t, x, retained, order: isSorted ? order : order.sort((a, b) => t[a] - t[b]) };
}

function cachedByDepth<T>(make: (depth: number) => T): (depth: number) => T {
  const cache = new Map<number, T>();
  return (depth) => {
    const cached = cache.get(depth);
    if (cached) return cached;
    const made = make(depth);
    if (cache.size < MOST_CACHED_DEPTHS) cache.set(depth, made);
    return made;
  };
}

function curveOf(
  values: Values,
  { t, x, retained, order }: Schedule,
  concentration: Concentration,
  discretisation: Discretisation,
): Float64Array {
  const column = scaleColumn(values);
  const solution = new Solution(column, discretisation);
  const { suspended, attached } = solution;
  const needsFixed = column.irreversible > 0 && retained?.includes(1);
  const fixed = needsFixed ? solution.track(suspended, column.irreversible, column.attachedDecay) : null;
  const valueAt = cachedByDepth((depth) => valueProbe(discretisation.mesh, depth));
  const fluxAt = cachedByDepth((depth) => fluxProbe(discretisation.mesh, depth, column.peclet));

  function retainedAt(depth: number): number {
    const probe = valueAt(depth);
    return solution.read(attached, probe) + (fixed ? solution.read(fixed, probe) : 0);
  }
  function concentrationAt(depth: number): number {
    if (concentration === 'resident') return solution.read(suspended, valueAt(depth));
    const probe = fluxAt(depth);
    return solution.read(suspended, probe) + probe.inflowWeight * solution.inflow;
  }

  const travelTime = travelTimeOf(values);
  const attachedScale = attachedScaleOf(values);
  const curve = new Float64Array(t.length);
  for (const row of order) {
    solution.advanceTo(t[row] / travelTime);
    const depth = x[row] / values.L;
    curve[row] = retained?.[row] ? attachedScale * retainedAt(depth) : values.C0 * concentrationAt(depth);
  }
  return curve;
}

/** For a parameter that may be 0: a size at which it begins to show in the curve. */
function noticeableSize(name: string, values: Values, lastTime: number): number {
  switch (name) {
    case 'r1':
    case 'kirr':
    case 'lambda':
      return 0.01 / travelTimeOf(values);
    case 'r2':
    case 'lambdaStar':
      return 0.01 / Math.max(lastTime, travelTimeOf(values));
    case 'ripening':
      return 0.01 / (attachedScaleOf(values) * (1 + values.r1 * Math.min(values.tp, lastTime)));
    case 'beta':
      return 0.01;
    default:
      return 0;
  }
}

/** The curve of any column model, and its derivatives by differences on the curve's own mesh and steps. */
export function evaluateColumn(
  values: Values,
  points: Points,
  { concentration, accuracy }: EvaluationOptions,
  varied: readonly string[],
): Evaluation {
  const schedule = scheduleOf(points);
  const lastTime = schedule.t[schedule.order.at(-1) ?? 0] ?? 0;
  const adaptive = new AdaptiveDiscretisation(scaleColumn(values), lastTime / travelTimeOf(values), accuracy);
  const curve = curveOf(values, schedule, concentration, adaptive);
  const derivatives = varied.map((name) => {
    const nudge = RELATIVE_NUDGE * Math.max(values[name], noticeableSize(name, values, lastTime));
    const nudged = { ...values, [name]: values[name] + nudge };
    const moved = curveOf(nudged, schedule, concentration, adaptive.frozen());
    return moved.map((value, row) => (value - curve[row]) / nudge);
  });
  // Polynomials ripple about zero, well within the tolerance, where the true curve is vanishingly small. Only a
  // flux inside the column can truly be negative, when particles disperse back to a strong sink at the inlet.
  const isInnerFlux = (row: number): boolean =>
    concentration === 'flux' && !schedule.retained?.[row] && schedule.x[row] < values.L;
  return { curve: curve.map((value, row) => (isInnerFlux(row) ? value : Math.max(value, 0))), derivatives };
}

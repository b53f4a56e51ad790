import { InputError, orInputError } from '../input-error.js';
import { moved, positionOf, slopeAt } from './coordinates.js';
import { innerProduct } from './eigen.js';
import { type Linearisation, linearise } from './linearise.js';
import type { Estimates, Problem } from './problem.js';
import { boundedStep, type Neighbourhood, promisedGain } from './step.js';

/** All that a descent needs to carry on exactly as if it had not been interrupted. */
export interface Checkpoint {
  estimates: Estimates;
  ssr: number;
  radius: number;
  evaluations: number;
}

export interface DescentInput {
  problem: Problem;
  start: Estimates;
  /** Ends once a step promises less than this share of the ssr; by default, as little as the solver can tell. */
  tolerance?: number;
  mostEvaluations?: number;
  resumeFrom?: Checkpoint;
}

export interface Minimum {
  estimates: Estimates;
  /** Infinity where the model could not be solved at the start. */
  ssr: number;
  evaluations: number;
  converged: boolean;
  /** The model's reason, where it refused the start or the last steps. */
  obstacle?: string;
}

const FIRST_RADIUS = 1.5;
const LARGEST_RADIUS = 4;
const MOST_EVALUATIONS = 400;
/** A descent that is held to steps this short by refusals has met the edge of what the model can solve. */
const BLOCKED_RADIUS = 1e-4;

function neighbourhoodOf({ coordinates }: Problem, estimates: Estimates, here: Linearisation): Neighbourhood {
  const slopes = coordinates.map((coordinate, i) => slopeAt(coordinate, estimates[i]));
  const roomTo = (limit: 'min' | 'max'): number[] =>
    coordinates.map(
      (coordinate, i) => positionOf(coordinate, coordinate[limit]) - positionOf(coordinate, estimates[i]),
    );
  return {
    normal: here.normal.map((row, i) => row.map((entry, j) => entry * slopes[i] * slopes[j])),
    gradient: here.gradient.map((entry, i) => entry * slopes[i]),
    below: roomTo('min'),
    above: roomTo('max'),
  };
}

/** `quality` is the gain achieved over the gain promised. */
function nextRadius(radius: number, length: number, quality: number): number {
  if (quality > 0.75) return Math.min(Math.max(radius, 2 * length), LARGEST_RADIUS);
  if (quality > 0.25) return radius;
  return length * (quality > -1 ? 0.5 : 0.25);
}

/** Bounded Levenberg–Marquardt from one start. `report` hears of the start and of each accepted step. */
export function descend(input: DescentInput, report?: (checkpoint: Checkpoint) => void): Minimum {
  const { problem, resumeFrom, mostEvaluations = MOST_EVALUATIONS } = input;
  const { resolution, magnitude } = problem.rows;
  const tolerance = input.tolerance ?? Math.min(Math.max(resolution, 1e-14), 1e-7);
  const noise = (resolution / 10) ** 2 * magnitude;
  let { estimates, radius, evaluations } = resumeFrom ?? {
    estimates: input.start,
    radius: FIRST_RADIUS,
    evaluations: 1,
  };

  const first = orInputError(() => linearise(problem, estimates));
  if (first instanceof InputError) {
    return { estimates, ssr: Infinity, evaluations, converged: false, obstacle: first.message };
  }
  let { ssr } = first;
  let around = neighbourhoodOf(problem, estimates, first);
  report?.({ estimates, ssr, radius, evaluations });

  while (evaluations < mostEvaluations) {
    const step = boundedStep(around, radius);
    const promised = promisedGain(around, step);
    if (!(promised > tolerance * ssr + noise)) return { estimates, ssr, evaluations, converged: true };

    const trial = problem.coordinates.map((coordinate, i) => moved(coordinate, estimates[i], step[i]));
    const there = orInputError(() => linearise(problem, trial));
    evaluations++;
    const gain = there instanceof InputError ? -Infinity : ssr - there.ssr;
    radius = nextRadius(radius, Math.min(Math.sqrt(innerProduct(step, step)), radius), gain / promised);
    if (there instanceof InputError) {
      if (radius < BLOCKED_RADIUS)
        return { estimates, ssr, evaluations, converged: false, obstacle: there.message };
    } else if (gain > 0) {
      estimates = trial;
      ssr = there.ssr;
      around = neighbourhoodOf(problem, estimates, there);
      report?.({ estimates, ssr, radius, evaluations });
    }
  }
  return { estimates, ssr, evaluations, converged: false };
}

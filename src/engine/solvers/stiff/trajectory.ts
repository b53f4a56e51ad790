import { InputError } from '../../input-error.js';
import { countOf } from '../../wording.js';
import { type Equation, radauStep, type State } from './radau-step.js';

/** A scalar equation whose solution rises from `start` towards a known limit. */
export interface RisingProblem extends Equation {
  start: State;
  limit: Omit<State, 'x'>;
}

export interface Control {
  /** The error allowed in y in one step. */
  tolerance: number;
  maxSteps: number;
}

const FIRST_STEP = 1;
const ORDER = 5;
const SAFETY = 0.85;
const MAX_GROWTH = 4;
const MAX_SHRINKAGE = 0.25;
/** Newton's iteration, and the test for having arrived, are this much tighter than the steps. */
const INNER_TOLERANCE = 0.03;
/** The first guess of a step covers at most this share of the way to the limit. */
const MAX_APPROACH = 0.9;

/**
 * The solution at any x past the start, integrated as far as it is asked for. Steps are sized by comparing
 * one with its two halves, and never depend on the points asked for: each of those is reached by a step of
 * its own from the state before it. So they may come in any order, and each has the method's full accuracy.
 */
export class Trajectory {
  private readonly problem: RisingProblem;
  private readonly control: Control;
  private readonly states: State[];
  private last: State;
  private step = FIRST_STEP;
  private attempts = 0;

  constructor(problem: RisingProblem, control: Control) {
    this.problem = problem;
    this.control = control;
    this.last = problem.start;
    this.states = [problem.start];
  }

  /** The state at x, or null where the solution has reached its limit. */
  at(x: number): State | null {
    while (this.last.x <= x && !this.hasArrived()) this.advance();
    if (this.last.x <= x) return null;
    const index = this.indexBefore(x);
    const before = this.states[index];
    const after = this.states[index + 1];
    const y = before.y + ((after.y - before.y) * (x - before.x)) / (after.x - before.x);
    return this.stepTo(before, x, y) ?? { ...after, x, y };
  }

  /** Stopping here avoids the corner of a solution that arrives in finite time, which no step could cross. */
  private hasArrived(): boolean {
    const closeEnough = this.problem.limit.y - this.last.y <= INNER_TOLERANCE * this.control.tolerance;
    return closeEnough || this.last.x + this.step / 4 === this.last.x;
  }

  private indexBefore(x: number): number {
    let low = 0;
    let high = this.states.length - 1;
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (this.states[middle].x <= x) low = middle;
      else high = middle;
    }
    return low;
  }

  private stepTo(from: State, x: number, y: number): State | null {
    return radauStep(this.problem, from, { x, y }, INNER_TOLERANCE * this.control.tolerance);
  }

  private advance(): void {
    this.countAttempt();
    const { last, step, problem } = this;
    const rise = Math.min(
      step * problem.slope(last.x, last.y, []),
      MAX_APPROACH * (problem.limit.y - last.y),
    );
    const whole = this.stepTo(last, last.x + step, last.y + rise);
    const middle = whole && this.stepTo(last, last.x + step / 2, (last.y + whole.y) / 2);
    const end = middle && this.stepTo(middle, whole.x, whole.y);
    if (!end) {
      this.step *= MAX_SHRINKAGE;
      return;
    }
    // This is the error of the whole step. The halves, which are kept, are up to 2⁵ times better.
    const error = Math.abs(end.y - whole.y) / this.control.tolerance;
    this.step *= Math.min(MAX_GROWTH, Math.max(MAX_SHRINKAGE, SAFETY * error ** (-1 / (ORDER + 1))));
    if (error > 1) return;
    this.states.push(middle, end);
    this.last = end;
  }

  private countAttempt(): void {
    if (++this.attempts <= this.control.maxSteps) return;
    throw new InputError(
      `The solver needs more than ${countOf(this.control.maxSteps, 'step')} for these values: ` +
        'raise the cap on solver effort or ask for less accuracy.',
    );
  }
}

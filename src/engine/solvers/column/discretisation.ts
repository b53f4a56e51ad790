import { InputError } from '../../input-error.js';
import { type Accuracy, DEFAULT_ACCURACY } from '../../requests.js';
import { countOf } from '../../wording.js';
import { elementDensity } from './detail.js';
import type { ScaledColumn } from './equations.js';
import { layMesh, type Mesh } from './mesh.js';
import { StepError } from './step-error.js';
import type { Stepper } from './stepper.js';

/** The pulse, and the rinse after it. Each starts with a jump at the inlet and has its own steps. */
export type Phase = 'pulse' | 'rinse';

/** The mesh and the time steps of a solution. */
export interface Discretisation {
  readonly mesh: Mesh;
  /** Has the stepper take the phase's next step, of at most `remaining`, and returns its length. */
  advance(stepper: Stepper, phase: Phase, remaining: number): number;
}

export function inflowDuring(phase: Phase): number {
  return phase === 'pulse' ? 1 : 0;
}

const LOOSEST_RELATIVE = 1e-4;
const TIGHTEST_RELATIVE = 1e-14;
/** The effort cap counts time steps on a mesh of this many nodes, or their equal in work on another. */
const NODES_PER_EFFORT = 100;
const MAX_GROWTH = 4;
/** A step is taken again only if its error is this far above the aim. */
const REJECTION_LIMIT = 3;

function effortError({ maxEffort }: Accuracy): InputError {
  return new InputError(
    `These values give fronts too sharp to follow within the effort cap of ${countOf(maxEffort, 'step')}: raise Dx, lower r1, or raise the cap in the accuracy options.`,
  );
}

/**
 * Chooses the mesh from the parameters, and each step from the error of the last. Both choices are continuous
 * in the parameters, so the solution is too.
 */
export class AdaptiveDiscretisation implements Discretisation {
  readonly mesh: Mesh;
  private readonly column: ScaledColumn;
  private readonly accuracy: Accuracy;
  private readonly error: StepError;
  private readonly aim: number;
  private readonly next: Record<Phase, number>;
  private readonly taken: Record<Phase, number[]> = { pulse: [], rinse: [] };
  private readonly elapsed: Record<Phase, number> = { pulse: 0, rinse: 0 };
  private attemptsLeft: number;

  constructor(column: ScaledColumn, lastTime: number, accuracy: Accuracy) {
    const relative = Math.min(Math.max(accuracy.relative, TIGHTEST_RELATIVE), LOOSEST_RELATIVE);
    const tolerance = Math.sqrt(relative);
    const refinement = (Math.sqrt(DEFAULT_ACCURACY.relative) / tolerance) ** (1 / 4);
    const defaultDensity = elementDensity(column, lastTime);
    const density = (depth: number): number => refinement * defaultDensity(depth);
    const work = NODES_PER_EFFORT * accuracy.maxEffort;
    // A front takes at least two steps to cross an element of four nodes, so a finer mesh is hopeless.
    const mesh = layMesh(density, Math.sqrt(work / 8));
    if (!mesh) throw effortError(accuracy);

    this.mesh = mesh;
    this.column = column;
    this.accuracy = accuracy;
    this.error = new StepError(column, mesh, density, Math.max(accuracy.absolute / tolerance, 1e-12));
    // Errors add up along a front's path, and the number of steps that it takes grows as √Pe.
    this.aim = (2.5 * tolerance) / (1 + Math.sqrt(column.peclet) / 4);
    this.attemptsLeft = work / Math.max(mesh.depths.length, NODES_PER_EFFORT);
    const firstStep = 0.003 * column.peclet * mesh.edges[1] ** 2;
    this.next = { pulse: firstStep, rinse: firstStep };
  }

  advance(stepper: Stepper, phase: Phase, remaining: number): number {
    let step = Math.min(this.next[phase], this.longestStep(phase), remaining);
    // A step just over the limit shrinks just a little, and then passes because the limit has risen.
    for (let limit = REJECTION_LIMIT; step > 0 && this.attemptsLeft-- >= 1; limit *= 1.2) {
      stepper.attempt(step, inflowDuring(phase));
      const error = this.error.of(stepper) / this.aim;
      if (error <= limit) {
        this.next[phase] = step * Math.min(error ** (-1 / 4), MAX_GROWTH);
        this.taken[phase].push(step);
        this.elapsed[phase] += step;
        return step;
      }
      step *= error < 100 * limit ? Math.sqrt(limit / error) : 0.1;
    }
    throw effortError(this.accuracy);
  }

  /** The irreversibly attached amount has no part in the error estimate, so steps keep pace with its decay. */
  private longestStep(phase: Phase): number {
    const { irreversible, attachedDecay } = this.column;
    return irreversible > 0
      ? 5 * this.aim ** (1 / 4) * (1 / attachedDecay + this.elapsed[phase] / 10)
      : Infinity;
  }

  /** The same mesh and steps for a slightly different column, so that the difference shows no change of them. */
  frozen(): Discretisation {
    const counts = { pulse: 0, rinse: 0 };
    return {
      mesh: this.mesh,
      advance: (stepper, phase, remaining) => {
        const planned = this.taken[phase][counts[phase]++] ?? this.next[phase];
        const step = Math.min(planned, remaining);
        stepper.attempt(step, inflowDuring(phase));
        return step;
      },
    };
  }
}

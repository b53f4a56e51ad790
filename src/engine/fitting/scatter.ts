import { type Random, seededRandom } from '../random.js';
import { type Coordinate, moved } from './coordinates.js';
import { ssrAt } from './linearise.js';
import type { Estimates, Problem } from './problem.js';

export interface ScatterInput {
  problem: Problem;
  centres: readonly Estimates[];
  seed: number;
  stream: number;
  /** How many points to try. */
  count: number;
}

/** Two decades to either side. */
const WIDEST_STEP = Math.log(100);

/** Near steps are likelier than far ones, as the guesses are usually of the right size. */
function scattered(coordinate: Coordinate, centre: number, random: Random): number {
  const step = WIDEST_STEP * (random.uniform() + random.uniform() - 1);
  // A rate that has reached 0 would otherwise stay close to it.
  const from = coordinate.kind === 'nonNegative' && centre === 0 ? coordinate.scale : centre;
  return moved(coordinate, from, step);
}

/** The best of some random points around the centres: a start that is new, but not hopeless. */
export function bestScattered({ problem, centres, seed, stream, count }: ScatterInput): Estimates {
  const random = seededRandom(seed, stream);
  const centre = centres[stream % centres.length];
  let best = { estimates: centre, ssr: Infinity };
  for (let tried = 0; tried < count; tried++) {
    const estimates = problem.coordinates.map((coordinate, i) => scattered(coordinate, centre[i], random));
    const ssr = ssrAt(problem, estimates);
    if (ssr < best.ssr) best = { estimates, ssr };
  }
  return best.estimates;
}

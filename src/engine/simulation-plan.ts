import type { Points } from './models/model.js';
import { modelById } from './models/registry.js';
import { type Plan, runTasks } from './plan.js';
import type { SimulateRequest } from './requests.js';
import { prepareSimulation, rowsIn } from './simulate.js';

const ROWS_PER_TASK = 20_000;

function sliceOf(points: Points, first: number, count: number): Points {
  return Object.fromEntries(
    Object.entries(points).map(([name, column]) => [name, column.slice(first, first + count)]),
  );
}

/** A long table is cut up, for progress and for the pool; but a column model solves all its rows in one sweep. */
export function* simulationPlan(request: SimulateRequest): Plan<Float64Array> {
  const simulation = prepareSimulation(request);
  const rows = rowsIn(simulation.points);
  const size = modelById(simulation.model).kind === 'column' ? Math.max(rows, 1) : ROWS_PER_TASK;
  const parts = Array.from({ length: Math.ceil(rows / size) }, (_, index) => ({
    ...simulation,
    points: sliceOf(simulation.points, index * size, size),
  }));
  const curve = new Float64Array(rows);
  for (const [index, part] of (yield* runTasks('simulate', 'simulate', parts)).entries())
    curve.set(part, index * size);
  return curve;
}

// How often the global search finds the best fit. Run after `npm run build`:  node bench/search.mjs [problems]
import { fit } from '../dist/index.js';
import { syntheticProblem } from './problems.mjs';

const PROBLEMS = Number(process.argv[2] ?? 200);
const SAME_SSR = 1e-4;
const OTHER_SEEDS = [2, 3, 4];

const tally = { 'no starts': 0, 'starts up to 100 times off': 0 };
let modelRuns = 0;
for (let seed = 1; seed <= PROBLEMS; seed++) {
  const { request, atTruth, farOff } = syntheticProblem(seed);
  const trials = [fit(request), fit({ ...request, parameters: farOff })];
  // The best known: a descent from the true values, and further searches that begin there.
  const yardsticks = [
    fit({ ...request, parameters: atTruth, search: 'local' }),
    ...OTHER_SEEDS.map((other) => fit({ ...request, parameters: atTruth, seed: other })),
  ];
  const best = Math.min(...[...trials, ...yardsticks].map(({ ssr }) => ssr));
  Object.keys(tally).forEach((name, index) => {
    const { ssr, status, evaluations } = trials[index];
    modelRuns += evaluations;
    if (ssr <= best * (1 + SAME_SSR) && status === 'converged') tally[name]++;
    else
      console.log(
        `  missed: problem ${seed}, ${request.model}, ${request.objective}, ${name}: ${status} at ${(ssr / best).toFixed(4)} of the best ssr`,
      );
  });
}
for (const [name, hits] of Object.entries(tally))
  console.log(`Best ssr reached with ${name}: ${hits} of ${PROBLEMS}`);
console.log(`Model runs per fit: ${Math.round(modelRuns / (2 * PROBLEMS))}`);

import { execFile, spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';

export const pathOf = (name) => fileURLToPath(new URL(`../${name}`, import.meta.url));
export const readJson = (name) => JSON.parse(readFileSync(pathOf(name), 'utf8'));
export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** The fastest call in milliseconds, as the baseline times itself: at least three repeats, for at least `span` ms. */
export function fastest(work, span = 300) {
  const begun = performance.now();
  let best = Infinity;
  for (let repeat = 0; repeat < 3 || performance.now() - begun < span; repeat++) {
    const before = performance.now();
    work();
    best = Math.min(best, performance.now() - before);
  }
  return best;
}

/** Node's own variables can slow its start several times over, which would flatter every ratio to it. */
const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !name.startsWith('NODE_')));

/** The milliseconds that one Node process takes, from start to exit. */
export function timeNode(args) {
  const before = performance.now();
  const { status, stderr } = spawnSync(process.execPath, args, { env, stdio: ['ignore', 'ignore', 'pipe'] });
  if (status !== 0) throw new Error(`node ${args.join(' ')} failed: ${stderr}`);
  return performance.now() - before;
}

export async function timeNodesAtOnce(commands) {
  const before = performance.now();
  await Promise.all(commands.map((args) => promisify(execFile)(process.execPath, args, { env })));
  return performance.now() - before;
}

/** The peak resident memory of one Node process, in MB. */
export function memoryOfNode(args) {
  const { output } = spawnSync(process.execPath, ['--require', pathOf('bench/report-memory.cjs'), ...args], {
    env,
    stdio: ['ignore', 'ignore', 'ignore', 'pipe'],
  });
  return Number(output[3]) / 1000;
}

const rounded = (value) => Number(value.toPrecision(3));

/** One line of the report. `target` is `{ least }` or `{ most }`. */
export function report(label, value, unit, target, detail = '') {
  const isMet = target.least === undefined ? value <= target.most : value >= target.least;
  const aim = target.least === undefined ? `at most ${target.most}` : `at least ${target.least}`;
  console.log(
    `  ${label.padEnd(44)}${`${rounded(value)}${unit}`.padStart(8)}  ${isMet ? 'meets ' : 'MISSES'} ${aim.padEnd(13)} ${detail}`.trimEnd(),
  );
}

export const against = (first, second, unit = 'ms') =>
  `(${rounded(first)} against ${rounded(second)} ${unit})`;

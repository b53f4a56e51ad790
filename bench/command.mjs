// Whole runs of `cfit fit`, from the process's start to its exit.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { simulate } from '../dist/index.js';
import { randomFrom } from '../scripts/random.mjs';
import { against, memoryOfNode, pathOf, readJson, report, timeNode, timeNodesAtOnce } from './measure.mjs';

const BARE = ['-e', '0'];
/** All but the blocking sample, whose solver steps through time: it is shown without a target. */
const SAMPLES = ['virus-instant', 'virus-pulse', 'colloid-gravity', 'tracer-depths', 'kinetics', 'isotherm'];
const SIZES = [1000, 10_000, 100_000];
const REPLICATES = '40000';

const fitOf = (...args) => [pathOf('dist/cfit.cjs'), 'fit', ...args];

/** The fastest time of each command, taking turns so that a busy moment cannot favour one. */
function fastestOf(commands, turns) {
  const times = Array.from({ length: turns }, () => commands.map(timeNode));
  return commands.map((_, index) => Math.min(...times.map((turn) => turn[index])));
}

function wholeCommand() {
  console.log('A whole `cfit fit`, global search included, over `node -e 0`');
  for (const sample of SAMPLES) {
    const command = fitOf(pathOf(`samples/${sample}.cfit`));
    const [ours, bare] = fastestOf([command, BARE], 15);
    report(`time, ${sample}`, ours / bare, '×', { most: 4 }, against(ours, bare));
    const memory = [command, BARE].map(memoryOfNode);
    report(`memory, ${sample}`, memory[0] / memory[1], '×', { most: 2 }, against(...memory, 'MB'));
  }
  const [column, bare] = fastestOf([fitOf(pathOf('samples/blocking.cfit')), BARE], 3);
  console.log(`  The blocking sample takes ${(column / bare).toPrecision(3)}× ${against(column, bare)}.`);
}

function longTableFit(folder, rows) {
  const { model, parameters, x, start } = readJson('bench/workloads.json').workloads[0];
  const { normal } = randomFrom(rows);
  const t = Array.from({ length: rows }, (_, row) => (250 * (row + 1)) / rows);
  const c = simulate({ model, parameters, data: { t, x } });
  const file = join(folder, `${rows}.csv`);
  writeFileSync(
    file,
    `t,x,c\n${t.map((time, row) => `${time},${x},${(c[row] + 0.005 * normal()).toFixed(5)}\n`).join('')}`,
  );
  const fixed = Object.entries(parameters).filter(([name]) => !(name in start));
  return fitOf(
    file,
    '--model',
    model,
    '--set',
    fixed.map((entry) => entry.join('=')).join(),
    '--fit',
    Object.keys(start).join(),
    '--json',
  );
}

function growth(folder) {
  console.log('Growth of a whole `cfit fit` with ten times the rows');
  const commands = SIZES.map((rows) => longTableFit(folder, rows));
  const times = fastestOf(commands, 3);
  const memory = commands.map(memoryOfNode);
  for (let size = 1; size < SIZES.length; size++) {
    const label = `to ${SIZES[size].toLocaleString('en')} rows`;
    report(
      `time, ${label}`,
      times[size] / times[size - 1],
      '×',
      { most: 10 },
      against(times[size], times[size - 1]),
    );
    report(
      `memory, ${label}`,
      memory[size] / memory[size - 1],
      '×',
      { most: 10 },
      against(memory[size], memory[size - 1], 'MB'),
    );
  }
  report('memory of the largest fit', memory.at(-1), ' MB', { most: 300 });
}

async function bootstrap() {
  console.log('A bootstrap over the pool');
  const command = fitOf(
    pathOf('samples/virus-pulse.cfit'),
    '--intervals',
    'bootstrap',
    '--replicates',
    REPLICATES,
  );
  const [alone, shared] = ['1', '2'].map((jobs) => [...command, '--jobs', jobs]);
  const [one, two] = fastestOf([alone, shared], 2);
  report('times faster on two workers than on one', one / two, '×', { least: 1.7 }, against(two, one));
  // Cores that share a physical one, or its memory, gain less than twofold whatever the program does.
  const ceiling = (2 * one) / (await timeNodesAtOnce([alone, alone]));
  console.log(`  Two separate one-worker runs at once gain ${ceiling.toPrecision(3)}× on this machine.`);
}

const folder = mkdtempSync(join(tmpdir(), 'cfit-bench-'));
try {
  wholeCommand();
  growth(folder);
  await bootstrap();
} finally {
  rmSync(folder, { recursive: true });
}

import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { MODELS } from '../../src/engine/models/registry.js';
import cases from '../fixtures/reference/transport.json';
import { samplePath, workspace } from './support.js';

const TRACER = 'simulate --model tracer-pulse --set Dx=0.1,U=1,C0=1,tp=2';
const rowsOf = (csv) => csv.split('\n').map((line) => line.split(','));

test('the printed curve keeps the accuracy of the engine', async () => {
  const [{ model, parameters, t, x, c }] = cases;
  const values = Object.entries(parameters).map((pair) => pair.join('='));
  const { stdout } = await workspace().cfit(`simulate --model ${model} --set ${values} --x ${x[0]} --t ${t}`);
  const [header, ...rows] = rowsOf(stdout);
  expect(header).toEqual(['t', 'x', 'c']);
  expect(rows).toHaveLength(t.length);
  for (const row of t.keys())
    expect(Math.abs(rows[row][2] - c[row])).toBeLessThanOrEqual(1e-7 * c[row] + 1e-9 * Math.max(...c));
});

test('ranges include their end, and each distance is taken at every time', async () => {
  const { stdout } = await workspace().cfit(`${TRACER} --t 0:0.3:0.1 --x 1,2`);
  expect(
    rowsOf(stdout)
      .map(([t, x]) => `${t}@${x}`)
      .join(' '),
  ).toBe('t@x 0@1 0.1@1 0.2@1 0.3@1 0@2 0.1@2 0.2@2 0.3@2');
});

test('an isotherm is printed against c', async () => {
  expect((await workspace().cfit('simulate --model langmuir --set qmax=10,KL=1 --c 0,1,4')).stdout).toBe(
    'c,q\n0,0\n1,5\n4,8',
  );
});

test("a project gives its fit's values and its data's points, and a saved simulation repeats", async () => {
  const { cfit } = workspace();
  const { predicted } = JSON.parse(
    (await cfit('fit --json --save a.cfit', samplePath('virus-instant.cfit'))).stdout,
  );
  expect(JSON.parse((await cfit('simulate a.cfit --json')).stdout).c).toEqual(
    predicted.map((value) => expect.closeTo(value, 4)),
  );
  const first = await cfit('simulate a.cfit --set r1=0 --t 30,40 --save b.cfit');
  expect(rowsOf(first.stdout)).toHaveLength(3);
  expect((await cfit('simulate b.cfit')).stdout).toBe(first.stdout);
});

test.each([
  [`${TRACER} --x 1`, /--t/],
  [`${TRACER} --x 1 --t=-1`, /negative/],
  [`${TRACER} --x 1 --t 0:1`, /start:end:step/],
  [`${TRACER} --x 1 --t 0:1e12:1`, /limit of 1,000,000/],
  [`${TRACER} --x 0:5000:1 --t 0:5000:1`, /limit of 1,000,000/],
  [`${TRACER},r1=1 --x 1 --t 1`, /no parameter "r1"/],
  [`${TRACER} --x 1 --t 1 --quantity retained`, /column model/],
  ['simulate', /--model/],
  ['models langmur', /did you mean langmuir/],
])('cfit %s is refused', async (line, message) => {
  expect(await workspace().cfit(line)).toMatchObject({
    exitCode: 2,
    stdout: '',
    stderr: expect.stringMatching(message),
  });
});

test('cfit models lists every model, and explains one', async () => {
  const { cfit } = workspace();
  const { stdout } = await cfit('models');
  for (const { id } of MODELS) expect(stdout).toContain(`  ${id} `);
  expect((await cfit('models virus-pulse')).stdout).toMatch(
    /lambdaStar +Inactivation rate, attached +1\/T +0 or more/,
  );
});

test('a tied parameter follows a value that is set', async () => {
  const parameters = { qmax: { value: 4 }, KL: { tie: { to: 'qmax', ratio: 0.5 } } };
  const { cfit } = workspace({
    'a.cfit': JSON.stringify({ format: 'cfit', version: 1, model: 'langmuir', parameters }),
  });
  expect((await cfit('simulate a.cfit --set qmax=2 --c 1')).stdout).toBe('c,q\n1,1');
});

test('a reader that closes the pipe early does not cost the files asked for', async () => {
  const { cfit, folder } = workspace();
  const run = cfit('simulate --model linear --set Kd=2 --c 0:100000:1 --save a.cfit');
  run.stdout.once('data', () => run.stdout.destroy());
  expect((await run).exitCode).toBe(0);
  expect(existsSync(join(folder, 'a.cfit'))).toBe(true);
});

import { existsSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { runCommand } from '../support/command.js';
import { describeWithSharedData, sharedPath } from '../support/shared-data.js';

const path = sharedPath('reference/fits.json');
const FITS = existsSync(path) ? JSON.parse(readFileSync(path, 'utf8')) : [];

const pairs = (values) =>
  Object.entries(values)
    .map((pair) => pair.join('='))
    .join(',');

async function fitted(
  { file, model, fixed, tied = {}, concentration = 'resident', objective = 'linear' },
  ...more
) {
  const ties = Object.entries(tied).flatMap(([name, [other, ratio]]) => [
    '--tie',
    `${name}=${ratio}*${other}`,
  ]);
  const settings = ['--concentration', concentration, '--objective', objective];
  const { exitCode, stdout } = await runCommand([
    'fit',
    sharedPath(`data/${file}`),
    '--model',
    model,
    '--set',
    pairs(fixed),
    ...ties,
    ...settings,
    ...more,
    '--json',
  ]);
  expect(exitCode).toBe(0);
  return JSON.parse(stdout);
}

function expectReference(result, { ssr, dof, t975, parameters }) {
  expect(Math.abs(result.ssr / ssr - 1)).toBeLessThan(1e-6);
  expect(result.dof).toBe(dof);
  for (const [name, { value, stdError }] of Object.entries(parameters)) {
    const estimate = result.parameters[name];
    expect(Math.abs(estimate.value - value), name).toBeLessThan(0.01 * stdError);
    expect(Math.abs(estimate.stdError / stdError - 1), name).toBeLessThan(0.01);
    expect((estimate.upper - estimate.value) / estimate.stdError).toBeCloseTo(t975, 6);
  }
}

describeWithSharedData('published measurements, through cfit fit', () => {
  test.each(FITS)('$file, $model: from its starts, and without any', async (entry) => {
    expectReference(await fitted(entry, '--fit', pairs(entry.start), '--search', 'local'), entry.expected);
    expectReference(await fitted(entry, '--fit', Object.keys(entry.start).join()), entry.expected);
  });

  test('r1 of the PRD1 virus has a negative linear limit, and a positive profile limit', async () => {
    const entry = FITS.find(({ file }) => file === 'virus-prd1.csv');
    const { r1 } = (await fitted(entry, '--fit', 'Dx,r1,r2', '--intervals', 'profile')).parameters;
    expect(r1.lower).toBeLessThan(0);
    expect(r1.profile.lower).toBeGreaterThan(0);
    expect(r1.profile.upper).toBeGreaterThan(r1.value);
  });

  test('Langmuir on the dye isotherm is undetermined', async () => {
    const { warnings } = await fitted(
      { file: 'dye-isotherm.csv', model: 'langmuir', fixed: {} },
      '--fit',
      'qmax,KL',
    );
    expect(warnings).toMatchObject([{ code: 'undetermined', parameters: ['qmax', 'KL'] }]);
  });
});

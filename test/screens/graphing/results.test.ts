import { expect, test } from 'vitest';
import { breakthrough, fitted, straightLine } from '../../plot/projects.js';
import { openApp } from '../../support/app.js';

async function resultsOf(project, options = {}) {
  const ui = openApp({ project: fitted(project), ...options });
  await ui.press('R');
  return ui;
}

test('there are no results before a fit', async () => {
  const ui = openApp({ project: straightLine() });
  await ui.press('R');
  expect(ui.text()).toContain('There are no results yet');
});

test('the summary has estimates, limits and statistics', async () => {
  const ui = await resultsOf(straightLine());
  expect(ui.text()).toMatch(/Kd +1\.99 +\(µg\/g\)\/\(µg\/L\) +0\.03283 +1\.886 to 2\.094/);
  expect(ui.text()).toMatch(/ssr +0\.097 /);
  expect(ui.text()).toMatch(/Degrees of freedom +3/);
});

test('correlations and fixed values follow', async () => {
  const ui = await resultsOf(breakthrough(), { width: 160, height: 50 });
  const { correlation } = ui.app.project.result;
  expect(ui.text()).toMatch(
    new RegExp(`r2 +${correlation.r2.Dx.toFixed(3)} +${correlation.r2.r1.toFixed(3)}`),
  );
  expect(ui.text()).toMatch(/Not fitted[\s\S]*tp +6 +Duration of the pulse/);
});

test('a parameter that the data do not determine shows no limits, and the warning', async () => {
  const project = breakthrough();
  const parameters = {
    ...project.parameters,
    Min: { ...project.parameters.Dx },
    A: { ...project.parameters.Dx },
    theta: { ...project.parameters.C0, value: 0.4 },
  };
  const ui = await resultsOf(
    { ...project, model: 'colloid-instant', parameters },
    { width: 160, height: 50 },
  );
  expect(ui.text()).toMatch(/Min .*no limits/);
  expect(ui.text()).toMatch(/Warnings[\s\S]*! .*Min/);
});

test('the rows have their fitted values and residuals, and can be copied', async () => {
  const ui = await resultsOf(straightLine());
  await ui.press('d');
  expect(ui.text()).toMatch(/3 +3 +6\.2 +5\.97 +0\.23/);
  await ui.press('ctrl+a', 'y');
  expect(ui.outside.clipboard).toMatch(
    /^C \(µg\/L\)\tq \(µg\/g\)\tFitted \(µg\/g\)\tResidual \(µg\/g\)\n1\t2\.1\t1\.9/,
  );
  await ui.press('escape', 'y');
  expect(ui.outside.clipboard).toMatch(/^Parameter\tValue.*\nKd\t1\.9[89]/);
});

test('profile limits of a straight line are its linear ones, and stay when a bootstrap is added', async () => {
  const ui = await resultsOf(straightLine());
  await ui.press('p');
  await ui.sees(/1\.886 to 2\.094 +profile/);
  await ui.press('b');
  await ui.sees(/ to [\d.]+ +bootstrap/);
  expect(ui.text()).toMatch(/1\.886 to 2\.094 +profile/);
});

test('the profiles are worked out when they are first asked for, and plotted one by one', async () => {
  const ui = openApp({ project: fitted(breakthrough()) });
  await ui.press('P');
  await ui.sees(/Dx = .*profile limits/);
  expect(ui.text()).toContain('95% threshold');
  await ui.press('tab');
  expect(ui.text()).toMatch(/r1 = .*profile limits/);
  ui.resize(160, 50);
  expect(ui.text().match(/profile limits/g)).toHaveLength(3);
});

test('an outdated fit says so', async () => {
  const ui = openApp({ project: { ...fitted(straightLine()), stale: true } });
  await ui.press('R');
  expect(ui.text()).toContain('have changed since this fit');
});

import { expect, test } from 'vitest';
import { newProject } from '../../src/storage/project.js';
import { openApp } from '../support/app.js';

async function openTable(data = {}) {
  const ui = openApp({ project: { ...newProject('tracer-pulse'), data } });
  await ui.press('f', 'd');
  return ui;
}

test('rows are typed as in a spreadsheet, with either decimal mark', async () => {
  const ui = await openTable();
  await ui.press('1', 'tab', '30', 'tab', '0,5', 'enter', '2', 'tab', '30', 'tab', '0.75', 'enter');
  expect(ui.app.project.data).toMatchObject({ t: [1, 2], x: [30, 30], c: [0.5, 0.75] });
  expect(ui.text()).toMatch(/2 +2 +30 +0\.75/);
});

test('a mistyped cell keeps its text, and is marked with the reason', async () => {
  const ui = await openTable();
  await ui.press('0.89.4', 'enter', 'up');
  expect(ui.text()).toMatch(/! *0\.89\.4/);
  expect(ui.text()).toContain('is not a number');
});

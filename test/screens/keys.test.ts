import { expect, test } from 'vitest';
import { TABLE_BINDINGS } from '../../src/components/table/bindings.js';
import { CATALOG } from '../../src/screens/catalog.js';
import { keyTable, SECTIONS } from './key-table.js';

test('docs/keys.md is current', async () => {
  await expect(keyTable()).toMatchFileSnapshot('../../docs/keys.md');
});

test('every F-key has a plain alternative', () => {
  const bindings = SECTIONS.flatMap(([, section]) => section);
  const needFKeys = bindings.filter(({ keys }) => keys.length > 0 && keys.every((key) => /^f\d/.test(key)));
  expect(needFKeys.map(({ title }) => title)).toEqual([]);
});

test('no two commands that work everywhere share a key, and a table hides none of them', () => {
  const keys = CATALOG.commands.flatMap((command) => command.keys);
  expect(keys.filter((key, index) => keys.indexOf(key) !== index)).toEqual([]);
  // Ctrl-C copies while a range is selected.
  expect(TABLE_BINDINGS.flatMap((binding) => binding.keys).filter((key) => keys.includes(key))).toEqual([
    'ctrl+c',
  ]);
});

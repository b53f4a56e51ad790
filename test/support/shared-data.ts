import { existsSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { describe } from 'vitest';

/** A path in the folder of published measurements, which lies beside the repository and is not part of it. */
export const sharedPath = (name) => fileURLToPath(new URL(`../../../shared/${name}`, import.meta.url));

const isPresent = existsSync(sharedPath('data'));

/** `describe` for tests that read those measurements: skipped, with a notice, where they are absent. */
export function describeWithSharedData(title, body) {
  if (isPresent) return describe(title, body);
  console.warn(`Skipping "${title}": ../shared/data is absent.`);
  return describe.skip(title, () => {});
}

/** The columns of one of the clean CSV files. */
export function sharedColumns(file) {
  const [header, ...lines] = readFileSync(sharedPath(`data/${file}`), 'utf8')
    .trim()
    .split(/\r?\n/);
  const rows = lines.map((line) => line.split(',').map(Number));
  return Object.fromEntries(header.split(',').map((name, index) => [name, rows.map((row) => row[index])]));
}

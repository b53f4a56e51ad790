import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { runCommand } from '../support/command.js';
import { scratchFolder } from '../support/terminal.js';

export const samplePath = (name) => fileURLToPath(new URL(`../../samples/${name}`, import.meta.url));

/** A folder holding `files`, and a way to run a command line in it. */
export function workspace(files = {}) {
  const folder = scratchFolder();
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  return { folder, cfit: (line, ...more) => runCommand([...line.split(' '), ...more], { folder }) };
}

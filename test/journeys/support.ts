import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { serializeProject } from '../../src/storage/project-file.js';
import { launch, scratchFolder } from '../support/terminal.js';

export const PROJECT_FILE = 'run.cfit';

/** The built app on this project, once it shows. */
export async function launchWith(project, options = {}) {
  const folder = scratchFolder();
  writeFileSync(join(folder, PROJECT_FILE), serializeProject(project));
  const cfit = launch([PROJECT_FILE], { folder, ...options });
  await cfit.sees('? help');
  return cfit;
}

export function savedProject({ folder }, name = PROJECT_FILE) {
  return JSON.parse(readFileSync(join(folder, name), 'utf8'));
}

/** The number that follows a label on the screen. */
export function figureAfter(cfit, label) {
  return Number(new RegExp(`${label} +(-?\\d[\\d.e+-]*)`).exec(cfit.text())?.[1]);
}

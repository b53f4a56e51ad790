import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { packageFile } from './exports/figure/package-files.js';
import { listFolder } from './files/folder.js';
import { isProjectPath } from './project-format/version.js';

export interface Sample {
  path: string;
  title: string;
  description: string;
}

/** The projects that come with the package. The first line of a sample's notes is its title. */
export function listSamples(): Sample[] {
  const folder = join(dirname(packageFile('cfit/package.json')), 'samples');
  const paths = (listFolder(folder) ?? []).map(({ name }) => join(folder, name)).filter(isProjectPath);
  return paths.map((path) => {
    // Only the notes are needed, which is not worth loading the validator before the first frame.
    const [title, ...rest] = String(JSON.parse(readFileSync(path, 'utf8')).notes).split('\n');
    return { path, title, description: rest.join('\n').trim() };
  });
}

import type { Project } from '../project.js';
import type { ImportOptions } from './options.js';
import type { Imported } from './read-table.js';

/** The project with a table replaced, and with the units that the file states. */
export function withImported(
  project: Project,
  imported: Imported,
  table: 'data' | 'retention' = 'data',
): Project {
  return { ...project, [table]: imported.table, units: { ...project.units, ...imported.units } };
}

/** What a project's fixed values say about pore volumes and the unit of time. */
export function knownFrom({ parameters, units }: Project): ImportOptions['known'] {
  const fixed = (name: string): number | undefined => {
    const entry = parameters[name];
    return typeof entry?.value === 'number' && !entry.fit && !entry.tie ? entry.value : undefined;
  };
  return { timeUnit: units.time, velocity: fixed('U'), length: fixed('L') };
}

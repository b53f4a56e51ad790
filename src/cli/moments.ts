import type { Command } from 'commander';
import { collect } from './flags.js';
import { addImportOptions } from './import-options.js';
import type { MomentsFlags } from './moments-of-file.js';

const EXAMPLES = `
Examples:
  cfit moments run7.csv --x 50 --set C0=1,tp=25.4
  cfit moments spike.csv --x 30 --set Min=2e9,A=4.9,theta=0.36,U=0.7
  cfit moments column.cfit --json

The mass recovery needs C0 and tp for a broad pulse, or Min, A, theta and U (and any Us) for an
instantaneous source. A project supplies them, from its last fit if that is up to date.
Rows are sorted, replicates averaged, and the trapezoid rule applied at each distance.`;

export function addMomentsCommand(program: Command): void {
  const command = program
    .command('moments')
    .summary('temporal moments and mass recovery')
    .description(
      'Give the temporal moments of a breakthrough curve, its mean velocity and its mass recovery.',
    )
    .argument('<file>', 'data (CSV, text or xlsx) or a project (.cfit)')
    .option('--set <name=value,...>', 'what was injected, for the mass recovery; repeatable', collect)
    .option('--x <distance>', 'for the mean velocity, where the file has no x column')
    .option('--model <id>', 'only its source matters (default: one that has the parameters set)')
    .option('--json', 'print the result as JSON and nothing else');
  addImportOptions(command)
    .addHelpText('after', EXAMPLES)
    .action(async (file: string, flags: MomentsFlags) =>
      (await import('./moments-of-file.js')).printMoments(file, flags),
    );
}

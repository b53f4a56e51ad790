#!/usr/bin/env node
import { Command, CommanderError } from 'commander';
import manifest from '../../package.json' with { type: 'json' };
import { InputError } from '../engine/input-error.js';
import { addAppCommand } from './app.js';
import { addCompareCommand } from './compare.js';
import { addFiltrationCommand } from './filtration.js';
import { addFitCommand } from './fit.js';
import { addGravityCommand } from './gravity.js';
import { addModelsCommand } from './models.js';
import { addMomentsCommand } from './moments.js';
import { complain, EXIT, flushed } from './output/streams.js';
import { addSimulateCommand } from './simulate.js';

function usageSentence(text: string): string {
  const fault = text
    .replace(/^error: /, '')
    .replaceAll('\n', ' ')
    .trim();
  return fault.endsWith('?)')
    ? fault
    : `${fault.replace(/\.$/, '')}: --help lists the arguments and options.`;
}

function createProgram(): Command {
  const program = new Command('cfit')
    .description('Fit transport and attachment models to column and batch data.')
    .version(manifest.version)
    .exitOverride()
    .configureOutput({ outputError: (text) => complain(usageSentence(text)) });
  addAppCommand(program);
  addFitCommand(program);
  addSimulateCommand(program);
  addCompareCommand(program);
  addMomentsCommand(program);
  addGravityCommand(program);
  addFiltrationCommand(program);
  addModelsCommand(program);
  return program.helpCommand(true);
}

// A reader such as `head` may close the pipe once it has what it wants. The files asked for are still written.
process.stderr.on('error', () => {});
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code === 'EPIPE') return;
  complain(`The output could not be written (${error.code}): check the disk's free space.`);
  process.exit(EXIT.badInput);
});

function exitStatusOf(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.done : EXIT.badInput;
  complain(error instanceof Error ? error.message : String(error));
  return error instanceof InputError ? EXIT.badInput : EXIT.notConverged;
}

async function main(): Promise<void> {
  try {
    await createProgram().parseAsync();
  } catch (error) {
    process.exitCode = exitStatusOf(error);
  }
  await Promise.all([process.stdout, process.stderr].map(flushed));
  // Left to itself, Node would first wait for its compiler's threads, whose work no longer matters.
  process.exit();
}

void main();

import type { Command } from 'commander';
import { InputError } from '../engine/input-error.js';
import { type FitCommandFlags, fitFile, planOf } from './fit-file.js';
import { fitMany } from './fit-many.js';
import { addFitOptions, jobsIn } from './fit-options.js';
import { addImportOptions } from './import-options.js';
import { aboutFile } from './load-project.js';
import { fitReport } from './output/fit-report.js';
import { EXIT, paragraph, print, printJson, remark } from './output/streams.js';
import { addOutputOptions, checkOutputs, NAME_MARK, outputsFor } from './output-files.js';
import { inWorkshop } from './workshop.js';

const EXAMPLES = `
Examples:
  cfit fit run7.csv --model virus-pulse --x 50 \\
    --set U=2.05,C0=1,tp=25.4,lambda=0.007,lambdaStar=0.035 --fit Dx,r1=0.04,r2=0.003:0:1
  cfit fit column.cfit --objective log --intervals profile --export report.html
  cfit fit runs/*.csv --model langmuir --fit qmax,KL --plot '${NAME_MARK}.png' --export all.xlsx

Options override a project for that run; it is rewritten only with --save.
With several files, ${NAME_MARK} in an output stands for each file's name, and --export without it
writes one table of all the fits.
Exit status: 0 converged (warnings or not), 1 did not converge, 2 bad input or usage.`;

async function fitOne(file: string, flags: FitCommandFlags): Promise<void> {
  const plan = planOf(flags);
  checkOutputs([outputsFor(flags, file)], [file, flags.retention ?? file]);
  const fitted = await inWorkshop(jobsIn(flags), (workshop) =>
    fitFile(file, plan, workshop, workshop.showProgress),
  ).catch((error) => {
    throw error instanceof InputError && error.place.table ? new InputError(aboutFile(file, error)) : error;
  });
  if (!fitted) throw new Error('Stopped before the first step.');
  const { result, units, notes, write } = fitted;
  if (flags.json) {
    notes.forEach(remark);
    printJson(result);
  } else print([...notes.flatMap((note) => paragraph(note, '  ')), ...fitReport(result, units)]);
  for (const path of await write(outputsFor(flags, file))) remark(`Wrote ${path}.`);
  process.exitCode = result.status === 'converged' ? EXIT.done : EXIT.notConverged;
}

export function addFitCommand(program: Command): void {
  const command = program
    .command('fit')
    .summary('fit data files or projects')
    .description('Estimate parameters, with 95% limits. Several files give one summary table.')
    .argument('<file...>', 'data (CSV, text or xlsx) or projects (.cfit)')
    .option('--model <id>', 'see "cfit models"');
  addFitOptions(command)
    .option('--intervals <profile|bootstrap>', 'extra intervals beside the linear ones')
    .option('--replicates <n>', 'for the bootstrap (default: 1000)')
    .optionsGroup('Output:')
    .option('--json', 'print the result as JSON and nothing else; one line a file');
  addImportOptions(addOutputOptions(command))
    .addHelpText('after', EXAMPLES)
    .action(async (files: string[], flags: FitCommandFlags) => {
      if (files.length === 1) await fitOne(files[0], flags);
      else await fitMany(files, flags);
    });
}

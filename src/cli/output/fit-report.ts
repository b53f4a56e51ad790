import { modelById } from '../../engine/models/registry.js';
import type { Estimate, FitResult, Interval } from '../../engine/results.js';
import { type Units, unitLabel } from '../../engine/units.js';
import { countOf } from '../../engine/wording.js';
import { warningLines } from './figures.js';
import { paragraph } from './streams.js';
import { figure, tableLines } from './table.js';

const LEAST_DIGITS = 4;
/** The solvers are right to about this many. */
const MOST_DIGITS = 7;
const OUTCOMES = { converged: 'converged', stopped: 'was stopped', failed: 'did not converge' };

/** Four, or more where it takes more to show two digits of the standard error. */
function digitsFor({ value, stdError }: Estimate): number {
  if (!stdError || value === 0) return LEAST_DIGITS;
  const needed = Math.floor(Math.log10(Math.abs(value))) - Math.floor(Math.log10(stdError)) + 2;
  return Math.min(Math.max(needed, LEAST_DIGITS), MOST_DIGITS);
}

function limitsText(interval: Partial<Interval> | undefined, digits: number, open = '–'): string {
  if (!interval) return '';
  const { lower = null, upper = null } = interval;
  if (lower === null && upper === null) return open;
  return `${lower === null ? open : figure(lower, digits)} to ${upper === null ? open : figure(upper, digits)}`;
}

function estimateLines({ model, parameters }: FitResult, units: Units): string[] {
  const rows = modelById(model).parameters.flatMap(({ name, dimension }) => {
    const estimate: Estimate | undefined = parameters[name];
    if (!estimate?.fitted && !estimate?.tiedTo) return [];
    const digits = digitsFor(estimate);
    const start = [name, figure(estimate.value, digits), unitLabel(dimension, units)];
    if (!estimate.fitted) return [[...start, '', `tied: ${figure(estimate.ratio, 7)} × ${estimate.tiedTo}`]];
    const extra = [limitsText(estimate.profile, digits, 'open'), limitsText(estimate.bootstrap, digits)];
    return [[...start, figure(estimate.stdError, 4), limitsText(estimate, digits), ...extra]];
  });
  return tableLines([
    ['Parameter', 'Estimate', 'Unit', 'Std error', '95% limits', '95% profile', '95% bootstrap'],
    ...rows,
  ]);
}

function fixedLines({ parameters }: FitResult): string[] {
  const fixed = Object.entries(parameters).filter(([, { fitted, tiedTo }]) => !fitted && !tiedTo);
  if (fixed.length === 0) return [];
  return paragraph(`Fixed: ${fixed.map(([name, { value }]) => `${name}=${value}`).join(', ')}`, '  ');
}

/** The lower triangle. */
function correlationLines({ correlation }: FitResult): string[] {
  const names = Object.keys(correlation).filter((name) => correlation[name][name] !== null);
  if (names.length < 2) return [];
  const rows = names
    .slice(1)
    .map((name, index) => [
      name,
      ...names.slice(0, index + 1).map((other) => Number(correlation[name][other]).toFixed(3).padStart(6)),
    ]);
  return [
    '',
    ...tableLines([['Correlation', ...names.slice(0, -1).map((name) => name.padStart(6))], ...rows]),
  ];
}

function describeSettings({ model, concentration, objective }: FitResult): string {
  const isTransport = modelById(model).inputs.includes('x');
  return `${isTransport ? `${concentration} concentration, ` : ''}${objective} objective`;
}

export function fitReport(result: FitResult, units: Units): string[] {
  const { model, status, evaluations, observations, dof, ssr, rmse, r2, aicc, warnings } = result;
  return [
    ...paragraph(
      `${model} (${describeSettings(result)}) ${OUTCOMES[status]} after ${countOf(evaluations, 'model run')}.`,
    ),
    '',
    ...estimateLines(result, units),
    ...fixedLines(result),
    '',
    `ssr ${figure(ssr)}   rmse ${figure(rmse, 4)}   r² ${figure(r2)}   AICc ${figure(aicc)}   rows ${observations}   dof ${dof}`,
    ...correlationLines(result),
    ...warningLines(warnings),
  ];
}

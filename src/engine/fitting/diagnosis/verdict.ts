import type { Search } from '../../requests.js';
import type { Alternative, Warning } from '../../results.js';
import { countOf } from '../../wording.js';
import type { Minimum } from '../descent.js';
import { largestSize } from '../rows.js';
import type { Optimum } from '../uncertainty.js';
import { multipleMinimaWarnings } from './alternatives.js';
import { boundWarnings, correlationWarnings, domainWarnings } from './limits.js';
import { floorWarnings, logSuggestions, patternWarnings, poorFitWarnings } from './misfit.js';
import { undeterminedWarnings } from './undetermined.js';

/** A curve that stays below this share of the largest reading has missed the data altogether. */
const MISSED = 1e-6;

function reasonForFailure(best: Minimum, { curve, problem }: Optimum, search: Search): string | null {
  const elsewhere = search === 'local' ? 'use the global search' : 'check the fixed values and their units';
  if (best.obstacle)
    return `The fit was heading for values that the model cannot be solved for. ${best.obstacle}`;
  if (!best.converged) {
    return (
      `The estimates were still drifting after ${countOf(best.evaluations, 'model run')}, which usually means ` +
      'that the data cannot tell some of them apart. Fit fewer parameters, or give them bounds.'
    );
  }
  if (largestSize(curve) >= MISSED * largestSize(problem.rows.observed)) return null;
  return `The model is all but 0 at every row, so the fit has nothing to follow. Try other starts, or ${elsewhere}.`;
}

export function failureOf(best: Minimum, optimum: Optimum, search: Search): Warning | null {
  const message = reasonForFailure(best, optimum, search);
  return message === null ? null : { code: 'not-converged', parameters: [], message };
}

/** The checklist for a converged fit, the gravest findings first. */
export function diagnose(optimum: Optimum, alternatives: readonly Alternative[]): Warning[] {
  return [
    ...poorFitWarnings(optimum),
    ...undeterminedWarnings(optimum),
    ...boundWarnings(optimum),
    ...multipleMinimaWarnings(optimum, alternatives),
    ...correlationWarnings(optimum),
    ...domainWarnings(optimum),
    ...patternWarnings(optimum),
    ...floorWarnings(optimum),
    ...logSuggestions(optimum),
  ];
}

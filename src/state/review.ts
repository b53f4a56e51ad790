import { guessParameters } from '../engine/fitting/guess.js';
import { InputError, type InputPlace } from '../engine/input-error.js';
import type { Values } from '../engine/models/model.js';
import type { Project } from '../storage/project.js';
import { fitRequestOf, projectProblems } from '../storage/project-request.js';
import { Derived } from './derived.js';
import { FIT_INPUTS } from './project-store.js';
import { screenState } from './screen.js';
import { thinRows } from './table-edits.js';

/** What stands between the project and a fit, and what the data suggest for the values left empty. */
export interface Review {
  problems: readonly InputError[];
  guesses: Values;
}

/** More would not improve a guess, and the keyboard waits while it is made. */
const ROWS_FOR_A_GUESS = 2000;

function guessesFor(project: Project): Values {
  try {
    return guessParameters(
      fitRequestOf({ ...project, data: thinRows(project.data, ROWS_FOR_A_GUESS) }, () => {}),
    );
  } catch (error) {
    // Data too faulty to guess from are among the problems already.
    if (error instanceof InputError) return {};
    throw error;
  }
}

export const review = screenState(
  (app) =>
    new Derived<Review>(
      app,
      () => FIT_INPUTS.map((part) => app.project[part]),
      () => ({ problems: projectProblems(app.project), guesses: guessesFor(app.project) }),
      { problems: [], guesses: {} },
    ),
);

/** The message of the first problem whose place passes the test. */
export function problemAt({ problems }: Review, isHere: (place: InputPlace) => boolean): string | null {
  return problems.find(({ place }) => isHere(place))?.message ?? null;
}

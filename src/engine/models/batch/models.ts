import type { Model, Parameter, Points } from '../model.js';
import { guessLaw } from './guess.js';
import { ISOTHERMS } from './isotherms.js';
import { EMPIRICAL_LAWS, SUSPENSION_LAWS } from './kinetic-laws.js';
import type { Law } from './law.js';
import { ATTACHED_FROM_SUSPENDED, FLASK, FLASK_FOR_CONVERSION } from './parameters.js';
import { evaluateSolution, type Positions } from './solution.js';

/** The errors of these models are relative to each value, so the log objective needs next to no floor. */
const RESOLUTION = 1e-30;

function declare(
  law: Law,
  flask: readonly Parameter[],
  positionsOf: (points: Points) => Positions,
): Pick<Model, 'id' | 'variant' | 'parameters' | 'response' | 'resolution' | 'evaluate' | 'guess'> {
  const parameters = [...law.parameters, ...flask];
  const guessed = parameters.filter(({ conversionOnly }) => !conversionOnly).map(({ name }) => name);
  return {
    id: law.id,
    variant: law.name,
    parameters,
    response: 'q',
    resolution: () => RESOLUTION,
    evaluate: (values, points, { accuracy }, varied) =>
      evaluateSolution((ofFlask) => law.solution(ofFlask, accuracy), values, positionsOf(points), varied),
    guess: ({ points, observed }, known) =>
      guessLaw(law, { ...positionsOf(points), q: observed }, known, guessed),
  };
}

function kinetic(law: Law, usesSuspension: boolean): Model {
  return {
    ...declare(law, usesSuspension ? FLASK : FLASK_FOR_CONVERSION, ({ t = new Float64Array(), c0 }) => ({
      x: t,
      c0: usesSuspension ? c0 : undefined,
    })),
    title: `${law.name} kinetics`,
    kind: 'kinetic',
    family: 'Batch attachment: kinetics',
    equations: [law.equation, ...(usesSuspension ? ['C = C0 − dose q'] : []), 'q = 0 at t = 0'],
    inputs: ['t'],
    optionalInputs: ['c0'],
    derivedResponse: ATTACHED_FROM_SUSPENDED,
  };
}

function isotherm(law: Law): Model {
  return {
    ...declare(law, [], ({ c = new Float64Array() }) => ({ x: c })),
    title: `${law.name} isotherm`,
    kind: 'isotherm',
    family: 'Batch attachment: isotherms',
    equations: [law.equation],
    inputs: ['c'],
  };
}

export const BATCH_MODELS: readonly Model[] = [
  ...SUSPENSION_LAWS.map((law) => kinetic(law, true)),
  ...EMPIRICAL_LAWS.map((law) => kinetic(law, false)),
  ...ISOTHERMS.map(isotherm),
];

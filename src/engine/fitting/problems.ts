import { InputError, orInputError } from '../input-error.js';
import { modelById } from '../models/registry.js';
import type { TableFitRequest } from '../requests.js';
import { rolesOf } from '../validation/roles.js';
import { prepareFit } from './problem.js';
import { measuredTables } from './rows.js';

/** What `prepareFit` would refuse: the fault of every parameter, and the first fault of the data. */
export function findProblems(request: TableFitRequest): InputError[] {
  const model = modelById(request.model);
  const { problems, fixed } = rolesOf(model, request);
  const rest = orInputError(() =>
    problems.length > 0 ? measuredTables(model, request, fixed) : prepareFit(request),
  );
  if (!(rest instanceof InputError)) return problems;
  const { parameter } = rest.place;
  const isRepeat = parameter !== undefined && problems.some(({ place }) => place.parameter === parameter);
  return isRepeat ? problems : [...problems, rest];
}

import { InputError, orInputError } from '../input-error.js';
import { isInDomain } from '../models/domain.js';
import type { Model, Parameter } from '../models/model.js';
import type { FitRequest } from '../requests.js';
import { listOf } from '../wording.js';
import {
  checkedValue,
  describeParameter,
  isDispensable,
  missingValueError,
  parameterNamed,
} from './parameters.js';

export interface Unknown {
  name: string;
  start?: number;
  /** The user's bounds, narrowed to the domain and to the domains of what is tied to it. */
  min: number;
  max: number;
}

export interface Tie {
  name: string;
  /** As the user stated it. */
  stated: { tiedTo: string; ratio: number };
  /** The untied parameter at the end of the chain, and the product of the ratios on the way there. */
  root: string;
  factor: number;
}

/** What each parameter does in a fit. One that is tied to a fixed one is among the `fixed` as well. */
export interface Roles {
  fixed: Record<string, number>;
  unknowns: Unknown[];
  ties: Tie[];
  /** Every fault found. The parameters concerned are left out of the rest. */
  problems: InputError[];
}

interface Entry {
  value?: number;
  fit?: boolean;
  min?: number;
  max?: number;
  tiedTo?: string;
  ratio?: number;
}

const ENTRY_KEYS = ['value', 'fit', 'min', 'max', 'tiedTo', 'ratio'];

function entryOf({ parameters }: FitRequest, name: string): Entry {
  const entry = parameters[name];
  if (typeof entry !== 'object' || entry === null) return { value: entry };
  const stray = Object.keys(entry).find((key) => !ENTRY_KEYS.includes(key));
  if (stray === undefined) return entry;
  throw new InputError(`${name} has no setting "${stray}": use ${listOf(ENTRY_KEYS, 'or')}.`, {
    parameter: name,
  });
}

function checkedBound({ name, domain }: Parameter, entry: Entry, field: 'min' | 'max'): number {
  const bound = entry[field] ?? domain[field];
  if (typeof bound === 'number' && !Number.isNaN(bound))
    return Math[field === 'min' ? 'max' : 'min'](bound, domain[field]);
  throw new InputError(`The ${field} of ${name} is ${bound} but must be a number.`, {
    parameter: name,
    field,
  });
}

function unknownOf(parameter: Parameter, entry: Entry): Unknown {
  const { name, domain } = parameter;
  const min = checkedBound(parameter, entry, 'min');
  const max = checkedBound(parameter, entry, 'max');
  if (!(min < max)) {
    throw new InputError(
      `The bounds of ${name}, ${entry.min ?? min} to ${entry.max ?? max}, leave no room for a value that is ` +
        `${domain.description}: widen them, with min below max.`,
      { parameter: name, field: entry.min === undefined ? 'max' : 'min' },
    );
  }
  if (entry.value === undefined) return { name, min, max };
  const start = checkedValue(parameter, entry.value);
  if (start >= min && start <= max) return { name, start, min, max };
  throw new InputError(
    `The start of ${name}, ${start}, is ${start < min ? `below its lower bound ${min}` : `above its upper bound ${max}`}: ` +
      'move the start inside the bounds, or widen them.',
    { parameter: name, field: 'value' },
  );
}

function tieOf(model: Model, request: FitRequest, name: string): Tie {
  const place = { parameter: name, field: 'tie' } as const;
  const chain = [name];
  let factor = 1;
  for (
    let entry = entryOf(request, name);
    entry.tiedTo !== undefined;
    entry = entryOf(request, entry.tiedTo)
  ) {
    const { tiedTo, ratio = 1 } = entry;
    parameterNamed(model, String(tiedTo), place);
    if (chain.includes(tiedTo)) {
      throw new InputError(`The ties ${[...chain, tiedTo].join(' → ')} form a circle: remove one.`, place);
    }
    if (!Number.isFinite(ratio)) {
      throw new InputError(
        `The ratio in the tie of ${chain.at(-1)} is ${ratio} but must be a number.`,
        place,
      );
    }
    chain.push(tiedTo);
    factor *= ratio;
  }
  const { ratio = 1 } = entryOf(request, name);
  return { name, stated: { tiedTo: chain[1], ratio }, root: chain[chain.length - 1], factor };
}

/** Gives a tied parameter its value, or keeps its root to where that value stays within its domain. */
function applyTie(parameter: Parameter, { name, root, factor }: Tie, { fixed, unknowns }: Roles): void {
  const { domain } = parameter;
  const unknown = unknowns.find((candidate) => candidate.name === root);
  const rootValue = unknown ? unknown.start : fixed[root];
  if (unknown && factor !== 0) {
    const ends = [domain.min / factor, domain.max / factor];
    unknown.min = Math.max(unknown.min, Math.min(...ends));
    unknown.max = Math.min(unknown.max, Math.max(...ends));
  }
  const value = factor === 0 ? 0 : rootValue === undefined ? undefined : factor * rootValue;
  if ((value !== undefined && !isInDomain(value, domain)) || (unknown && !(unknown.min < unknown.max))) {
    throw new InputError(
      `${describeParameter(parameter)} must be ${domain.description}, which ${factor} times ${root} is not: change the tie.`,
      { parameter: name, field: 'tie' },
    );
  }
  if (!unknown && value !== undefined) fixed[name] = value;
}

function checkCanBeFitted(parameter: Parameter, { data }: FitRequest): void {
  if (!isDispensable(parameter, data)) return;
  const reason = parameter.conversionOnly
    ? 'only converts the data, and does not shape the curve'
    : `is given row by row in the column ${parameter.overriddenBy}`;
  throw new InputError(`${parameter.name} ${reason}, so it cannot be fitted: leave it fixed.`, {
    parameter: parameter.name,
    field: 'value',
  });
}

export function rolesOf(model: Model, request: FitRequest): Roles {
  const roles: Roles = { fixed: {}, unknowns: [], ties: [], problems: [] };
  const check = (step: () => unknown): void => {
    const outcome = orInputError(step);
    if (outcome instanceof InputError) roles.problems.push(outcome);
  };
  const missing: Parameter[] = [];
  const assign = (parameter: Parameter): void => {
    const entry = entryOf(request, parameter.name);
    const value = entry.value === undefined ? parameter.default : entry.value;
    if (entry.tiedTo !== undefined) roles.ties.push(tieOf(model, request, parameter.name));
    else if (entry.fit) {
      checkCanBeFitted(parameter, request);
      roles.unknowns.push(unknownOf(parameter, entry));
    } else if (value !== undefined) roles.fixed[parameter.name] = checkedValue(parameter, value);
    else if (!isDispensable(parameter, request.data)) missing.push(parameter);
  };

  for (const name in request.parameters) check(() => parameterNamed(model, name));
  for (const parameter of model.parameters) check(() => assign(parameter));
  for (const tie of roles.ties) check(() => applyTie(parameterNamed(model, tie.name), tie, roles));
  // The first names them all, for whoever reads one message; each of the others marks its own cell.
  missing.forEach((parameter, index) => {
    const named = index === 0 ? missing : [parameter];
    const remedy = named.length > 1 ? 'give each a value, or fit it' : 'give it a value, or fit it';
    roles.problems.push(missingValueError(model, named, remedy));
  });
  return roles;
}

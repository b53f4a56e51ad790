import { InputError } from '../../input-error.js';
import type { Dimension } from '../../units.js';
import { type Domain, NON_NEGATIVE, POSITIVE } from '../domain.js';
import type { DerivedResponse, Parameter } from '../model.js';

const SYMBOLS: Record<string, string> = { alpha: 'α', beta: 'β' };

export function parameter(name: string, meaning: string, dimension: Dimension, domain: Domain): Parameter {
  return { name, symbol: SYMBOLS[name] ?? name, meaning, dimension, domain };
}

const C0: Parameter = {
  ...parameter('C0', 'Initial concentration', 'C', POSITIVE),
  measured: true,
  overriddenBy: 'c0',
};
const DOSE: Parameter = {
  ...parameter('dose', 'Solid mass per volume', 'C/Q', NON_NEGATIVE),
  measured: true,
};

/** For the laws that depend on the suspension, C = C0 − dose·q. */
export const FLASK: readonly Parameter[] = [C0, { ...DOSE, default: 0 }];

/** For the laws that do not: they need the flask only when the data are concentrations. */
export const FLASK_FOR_CONVERSION: readonly Parameter[] = [C0, DOSE].map((fact) => ({
  ...fact,
  meaning: `${fact.meaning}, for data given as C`,
  conversionOnly: true,
}));

/** What has left the suspension of a closed flask is on the solid. */
export const ATTACHED_FROM_SUSPENDED: DerivedResponse = {
  from: 'c',
  needs: ['C0', 'dose'],
  convert({ c = new Float64Array(), c0 }, { C0: initial, dose }): Float64Array {
    if (dose > 0) return c.map((suspended, row) => ((c0 ? c0[row] : initial) - suspended) / dose);
    throw new InputError(
      'Data given as c are converted with q = (C0 − c)/dose: set dose (solid mass per volume) above 0, or give a q column.',
      { parameter: 'dose', field: 'value' },
    );
  },
};

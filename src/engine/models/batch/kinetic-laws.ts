import { ANY_SIGN, type Domain, NON_NEGATIVE, POSITIVE } from '../domain.js';
import {
  bilinear,
  elovich,
  linearReversible,
  massTransfer,
  pseudoFirstOrder,
  pseudoSecondOrder,
} from './closed-forms.js';
import type { Law } from './law.js';
import { parameter } from './parameters.js';
import { kineticProduct, nonlinearReversible } from './power-laws.js';

const BELOW_ONE: Domain = {
  ...ANY_SIGN,
  max: 1,
  description: 'below 1 (from 1 on, q could never leave 0)',
};

const DETACHMENT = parameter('k2', 'Detachment rate', '1/T', NON_NEGATIVE);
const ORDER = parameter('n', 'Order in the suspended concentration', '', POSITIVE);
const EQUILIBRIUM = parameter('qe', 'Attached amount at equilibrium', 'Q', POSITIVE);

/** The laws whose rate depends on the concentration in the flask. */
export const SUSPENSION_LAWS: readonly Law[] = [
  {
    id: 'linear-reversible',
    name: 'Linear reversible',
    equation: 'dq/dt = k1 C − k2 q',
    parameters: [parameter('k1', 'Attachment rate', 'Q/(C·T)', NON_NEGATIVE), DETACHMENT],
    solution: linearReversible,
    start: ({ plateau, rate, C0, left }) => ({ k1: (plateau * rate) / C0, k2: (rate * left) / C0 }),
  },
  {
    id: 'nonlinear-reversible',
    name: 'Nonlinear reversible',
    equation: 'dq/dt = k1 Cⁿ − k2 q',
    parameters: [parameter('k1', 'Attachment rate', 'Q/(Cⁿ·T)', NON_NEGATIVE), DETACHMENT, ORDER],
    solution: nonlinearReversible,
    shapes: [{ n: 1 }, { n: 0.5 }, { n: 2 }],
    start: ({ plateau, rate, C0, left }, { n }) => ({
      k1: (plateau * rate) / C0 ** n,
      k2: rate * (left / C0) ** n,
    }),
  },
  {
    id: 'kinetic-product',
    name: 'Kinetic product',
    equation: 'dq/dt = k Cⁿ qᵐ',
    parameters: [
      parameter('k', 'Attachment rate', 'Q¹⁻ᵐ/(Cⁿ·T)', POSITIVE),
      ORDER,
      parameter('m', 'Order in the attached amount', '', BELOW_ONE),
    ],
    solution: kineticProduct,
    shapes: [
      { n: 1, m: -1 },
      { n: 1, m: -4 },
      { n: 1, m: 0.3 },
      { n: 2, m: -0.3 },
    ],
    start: ({ plateau, rate, C0 }, { n, m }) => ({ k: (plateau ** (1 - m) * rate) / ((1 - m) * C0 ** n) }),
  },
  {
    id: 'bilinear',
    name: 'Bilinear (kinetic Langmuir)',
    equation: 'dq/dt = k1 C (qmax − q) − k2 q',
    parameters: [
      parameter('k1', 'Attachment rate', '1/(C·T)', NON_NEGATIVE),
      DETACHMENT,
      parameter('qmax', 'Capacity of the solid', 'Q', POSITIVE),
    ],
    solution: bilinear,
    shapes: [{ filled: 0.8 }, { filled: 0.3 }],
    start: ({ plateau, rate, C0, left }, { filled, qmax = plateau / filled }) => {
      const k1 = (plateau * rate) / (C0 * qmax);
      return { k1, k2: k1 * left * Math.max(qmax / plateau - 1, 0.01), qmax };
    },
  },
  {
    id: 'mass-transfer',
    name: 'Mass transfer',
    equation: 'dq/dt = k (C − q/Kd)',
    parameters: [
      parameter('k', 'Mass transfer coefficient', 'Q/(C·T)', NON_NEGATIVE),
      parameter('Kd', 'Distribution coefficient', 'Q/C', POSITIVE),
    ],
    solution: massTransfer,
    start: ({ plateau, rate, C0, left }) => ({ k: (plateau * rate) / C0, Kd: plateau / left }),
  },
];

/** The laws in q alone. */
export const EMPIRICAL_LAWS: readonly Law[] = [
  {
    id: 'elovich',
    name: 'Elovich',
    equation: 'dq/dt = α exp(−β q)',
    parameters: [
      parameter('alpha', 'Initial attachment rate', 'Q/T', NON_NEGATIVE),
      parameter('beta', 'Slowing with the attached amount', '1/Q', NON_NEGATIVE),
    ],
    solution: elovich,
    start: ({ plateau, rate }) => ({ alpha: plateau * rate, beta: 1 / plateau }),
  },
  {
    id: 'pseudo-second-order',
    name: 'Pseudo-second order',
    equation: 'dq/dt = k (qe − q)²',
    parameters: [parameter('k', 'Rate constant', '1/(Q·T)', NON_NEGATIVE), EQUILIBRIUM],
    solution: pseudoSecondOrder,
    start: ({ plateau, rate }, { qe = plateau }) => ({ k: rate / qe, qe }),
  },
  {
    id: 'pseudo-first-order',
    name: 'Pseudo-first order',
    equation: 'dq/dt = k (qe − q)',
    parameters: [parameter('k', 'Rate constant', '1/T', NON_NEGATIVE), EQUILIBRIUM],
    solution: pseudoFirstOrder,
    start: ({ plateau, rate }) => ({ k: rate, qe: plateau }),
  },
];

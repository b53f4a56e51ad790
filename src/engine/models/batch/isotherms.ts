import { NON_NEGATIVE, POSITIVE } from '../domain.js';
import { freundlich, langmuir, linearIsotherm } from './closed-forms.js';
import type { Law } from './law.js';
import { parameter } from './parameters.js';

export const ISOTHERMS: readonly Law[] = [
  {
    id: 'linear',
    name: 'Linear',
    equation: 'q = Kd C',
    parameters: [parameter('Kd', 'Distribution coefficient', 'Q/C', NON_NEGATIVE)],
    solution: linearIsotherm,
    start: ({ plateau, rate }) => ({ Kd: plateau * rate }),
  },
  {
    id: 'freundlich',
    name: 'Freundlich',
    equation: 'q = Kf Cᵐ',
    parameters: [
      parameter('Kf', 'Freundlich coefficient', 'Q/Cᵐ', POSITIVE),
      parameter('m', 'Freundlich exponent (often written 1/n)', '', POSITIVE),
    ],
    solution: freundlich,
    shapes: [0.1, 0.3, 0.6, 1, 2, 4].map((m) => ({ m })),
    start: ({ plateau, rate }, { m }) => ({ Kf: plateau * rate ** m }),
  },
  {
    id: 'langmuir',
    name: 'Langmuir',
    equation: 'q = qmax KL C / (1 + KL C)',
    parameters: [
      parameter('qmax', 'Capacity of the solid', 'Q', POSITIVE),
      parameter('KL', 'Langmuir constant', '1/C', POSITIVE),
    ],
    solution: langmuir,
    start: ({ plateau, rate }) => ({ qmax: plateau, KL: rate }),
  },
];

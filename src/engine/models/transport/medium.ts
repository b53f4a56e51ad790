import type { Concentration } from '../../requests.js';
import type { Values } from '../model.js';

export interface Site {
  attachment: number;
  detachment: number;
}

/** What the transform needs of any of the linear models. A rate that a model lacks is 0. */
export interface Medium {
  dispersion: number;
  velocity: number;
  retardation: number;
  /** λ + (R − 1)λ* + kirr: what leaves the suspension for good. */
  loss: number;
  attachedDecay: number;
  sites: Site[];
  flux: boolean;
}

export function mediumOf(values: Values, concentration: Concentration): Medium {
  const { Dx, U, R, Us = 0, kirr = 0, lambda = 0, lambdaStar = 0, r1, r2, r1b, r2b } = values;
  const sites: Site[] = [];
  if (r1 !== undefined) sites.push({ attachment: r1, detachment: r2 });
  if (r1b !== undefined) sites.push({ attachment: r1b, detachment: r2b });
  return {
    dispersion: Dx,
    velocity: U + Us,
    retardation: R,
    loss: lambda + (R - 1) * lambdaStar + kirr,
    attachedDecay: lambdaStar,
    sites,
    flux: concentration === 'flux',
  };
}

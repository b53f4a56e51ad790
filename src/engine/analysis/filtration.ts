/** Clean-bed filtration theory, with the correlation of Tufenkji and Elimelech (2004). All in SI. */
import { freeSettlingVelocity, type Particle } from './gravity.js';
import type { Water } from './water.js';

const BOLTZMANN = 1.380649e-23;

export interface Bed {
  grainDiameter: number;
  porosity: number;
  poreVelocity: number;
}

export interface Conditions {
  water: Water;
  kelvin: number;
  hamaker: number;
}

/** η₀, the share of the particles heading for a grain that touch it, by the way they get there. */
export interface ContactEfficiency {
  diffusion: number;
  interception: number;
  gravity: number;
  total: number;
}

/**
 * Happel's As = 2(1 − γ⁵)/(2 − 3γ + 3γ⁵ − 2γ⁶). The denominator is (1 − γ)³(1 + γ)(2 + γ + 2γ²), and in that
 * form it keeps its digits at low porosity.
 */
export function happelFactor(porosity: number): number {
  const gamma = Math.cbrt(1 - porosity);
  return (2 * (1 - gamma ** 5)) / ((1 - gamma) ** 3 * (1 + gamma) * (2 + gamma + 2 * gamma ** 2));
}

/** The correlation has no term for particles that float: their gravity part is 0. */
export function contactEfficiency(particle: Particle, bed: Bed, conditions: Conditions): ContactEfficiency {
  const { water, kelvin, hamaker } = conditions;
  const darcyVelocity = bed.porosity * bed.poreVelocity;
  const thermalEnergy = BOLTZMANN * kelvin;
  const diffusivity = thermalEnergy / (3 * Math.PI * water.viscosity * particle.diameter);

  const As = happelFactor(bed.porosity);
  const NR = particle.diameter / bed.grainDiameter;
  const NPe = (darcyVelocity * bed.grainDiameter) / diffusivity;
  const NvdW = hamaker / thermalEnergy;
  const NA = hamaker / (3 * Math.PI * water.viscosity * particle.diameter ** 2 * darcyVelocity);
  const NG = Math.max(freeSettlingVelocity(particle, water), 0) / darcyVelocity;

  const diffusion = 2.4 * Math.cbrt(As) * NR ** -0.081 * NPe ** -0.715 * NvdW ** 0.052;
  const interception = 0.55 * As * NR ** 1.675 * NA ** 0.125;
  const gravity = 0.22 * NR ** -0.24 * NG ** 1.11 * NvdW ** 0.053;
  return { diffusion, interception, gravity, total: diffusion + interception + gravity };
}

/** The attachment rate if every contact stuck (α = 1). */
export function contactRate({ porosity, poreVelocity, grainDiameter }: Bed, efficiency: number): number {
  return (3 * (1 - porosity) * poreVelocity * efficiency) / (2 * grainDiameter);
}

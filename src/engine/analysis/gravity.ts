import type { Water } from './water.js';

/** m/s² */
const STANDARD_GRAVITY = 9.80665;
/** For grains that lengthen the particle's path but add no friction. */
export const USUAL_CORRECTION = 0.9;

/** In SI. */
export interface Particle {
  diameter: number;
  density: number;
}

/** fs: the share of the free settling velocity that remains between the grains. */
export function settlingCorrection(b: number, epsilon: number): number {
  return (b + 0.67) / (b + 0.93 / epsilon);
}

/** Stokes' velocity in open water, in m/s. Negative for a particle that floats. */
export function freeSettlingVelocity(particle: Particle, water: Water): number {
  return (
    ((particle.density - water.density) * particle.diameter ** 2 * STANDARD_GRAVITY) / (18 * water.viscosity)
  );
}

/** The share of gravity that acts along a flow at this angle to it. Exactly 0 for level flow. */
export function alongFlow(degrees: number): number {
  return Math.sin(((90 - degrees) * Math.PI) / 180);
}

/** Stokes' law holds while this is well below 1. */
export function settlingReynoldsNumber(particle: Particle, water: Water): number {
  return (
    (Math.abs(freeSettlingVelocity(particle, water)) * particle.diameter * water.density) / water.viscosity
  );
}

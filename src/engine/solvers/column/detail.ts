/**
 * How fine the solution can be at each depth, worked out from the parameters before solving. Each feature asks
 * for a number of elements per unit depth. The constants were set by comparing with much finer solutions over
 * the spread of cases in bench/column-accuracy.mjs.
 */
import { attachmentAt, attenuationOf, type ScaledColumn } from './equations.js';

/** Layers at the inlet are resolved down to this thickness; thinner ones are lumped in the first element. */
const THINNEST_LAYER = 1e-7;
const FEWEST_ELEMENTS = 7;

/**
 * A front that has travelled to x has spread to about √(x/Pe). Under strong feedback the grains change state far
 * out on its leading edge, which is steeper than its middle.
 */
function forDispersion(column: ScaledColumn, depth: number): number {
  const spread = Math.sqrt((depth + 0.1 / column.peclet) / column.peclet);
  const response = attachmentAt(column, depth) * Math.abs(column.feedback) * spread;
  return (0.6 * Math.sqrt(1 + Math.log1p(response) / 2)) / spread;
}

/** Just after each jump at the inlet, the change has reached only a thin layer. */
function forInlet({ peclet, pulse }: ScaledColumn, depth: number): number {
  const layer = Math.min(0.3 / peclet, 0.01, 0.3 * Math.sqrt(pulse / peclet));
  return 1.5 / (depth + Math.max(layer, THINNEST_LAYER));
}

/** The profile bends to zero slope within 1/Pe of the outlet. */
function forOutlet({ peclet }: ScaledColumn, depth: number): number {
  return 0.7 / (1 - depth + 1.5 / peclet);
}

/** A profile exp(−μx) needs even elements for its first decades, after which they may grow with depth. */
function forAttenuation(column: ScaledColumn, depth: number): number {
  const loss = attachmentAt(column, depth) + column.irreversible + column.decay;
  const attenuation = attenuationOf(loss, column.peclet);
  return (0.6 * attenuation) / (1 + (attenuation * depth) / 10);
}

function forStraining({ grainSize, strainingExponent }: ScaledColumn, depth: number): number {
  return (1.5 * Math.sqrt(strainingExponent)) / (depth + Math.max(grainSize, THINNEST_LAYER));
}

/**
 * Ripening draws the deposit into a layer at the inlet. Attachment there can rise no faster than exponentially,
 * and no further than if the whole pulse lay within the dispersion length of the raised rate.
 */
function ripenedThickness({ attachment, feedback, pulse, peclet }: ScaledColumn): number {
  const growth = attachment * Math.max(feedback, 0) * pulse;
  const exponential = 1 / attenuationOf(attachment * Math.exp(Math.min(growth, 100)), peclet);
  return Math.max(exponential, 1 / (peclet * growth), THINNEST_LAYER);
}

/**
 * |μ| of the edge exp(−μ(x − vt)) of a self-sharpening front: the rising one under blocking, the falling one
 * under ripening. Putting the edge in the equations gives (μ/Pe + 1 − v)(vμ + detachment) = v attachment.
 */
function edgeSteepness({ peclet, detachment }: ScaledColumn, attachment: number, speed: number): number {
  const quadratic = speed / peclet;
  const linear = detachment / peclet + (1 - speed) * speed;
  const constant = speed * attachment - (1 - speed) * detachment;
  const discriminant = Math.max(linear ** 2 + 4 * quadratic * constant, 0);
  return Math.abs((2 * constant) / (linear + Math.sqrt(discriminant) + Number.MIN_VALUE));
}

/** Near 1 up to the depth that a front can reach, then falling smoothly to 0. */
function withinReach(depth: number, reach: number): number {
  return reach > 0 ? 1 / (1 + (depth / reach) ** 4) : 0;
}

/** The front between clean grains and grains at equilibrium with the pulse, while that feeds it. */
function fedFront(column: ScaledColumn, attachment: number, depth: number): number {
  if (column.feedback >= 0) return 0;
  const freeRatio = column.detachment / attachment - column.feedback;
  const speed = freeRatio / (1 + freeRatio);
  return edgeSteepness(column, attachment, speed) * withinReach(depth, 2 * column.pulse * freeRatio);
}

/** The front that detachment alone carries on, lower as the injected amount spreads over more depth. */
function driftingFront(column: ScaledColumn, attachment: number, depth: number, duration: number): number {
  const { detachment, feedback, pulse } = column;
  const spreading = (depth + THINNEST_LAYER) / (2 * pulse);
  const attached = 1 / (Math.max(detachment / attachment - feedback, 0) + spreading);
  const speed = detachment / (detachment + attachment * (1 + feedback * attached));
  if (!(speed > 0)) return 0;
  return edgeSteepness(column, attachment, speed) * withinReach(depth, 2 * speed * duration);
}

function forFronts(column: ScaledColumn, depth: number, duration: number): number {
  const attachment = attachmentAt(column, depth);
  if (column.feedback === 0 || attachment < 1e-6) return 0;
  return (
    0.5 * Math.max(fedFront(column, attachment, depth), driftingFront(column, attachment, depth, duration))
  );
}

/** Elements per unit depth at the default accuracy, continuous in the depth and in every parameter. */
export function elementDensity(column: ScaledColumn, lastTime: number): (depth: number) => number {
  // The floor keeps the mesh, and so the curve, independent of the times asked for in all usual experiments.
  const duration = Math.max(lastTime, 10 * (column.pulse + 1));
  const ripened = ripenedThickness(column);
  return (depth) =>
    Math.sqrt(
      FEWEST_ELEMENTS ** 2 +
        forDispersion(column, depth) ** 2 +
        forOutlet(column, depth) ** 2 +
        Math.max(forAttenuation(column, depth), forFronts(column, depth, duration)) ** 2 +
        Math.max(forInlet(column, depth), forStraining(column, depth), 2 / (depth + 2 * ripened)) ** 2,
    );
}

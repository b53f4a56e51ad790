import type { ScaledColumn } from '../../solvers/column/equations.js';
import type { Values } from '../model.js';

/** The time of one pore volume. */
export function travelTimeOf({ L, U }: Values): number {
  return L / U;
}

/** The attached amount per solid mass that equals, per pore volume, the injected concentration. */
export function attachedScaleOf({ theta, rhob, C0 }: Values): number {
  return (theta * C0) / rhob;
}

/** Any column model's values as the solver's equations. A process whose parameters are absent is switched off. */
export function scaleColumn(values: Values): ScaledColumn {
  const { L, Smax = Infinity, ripening = 0, d50 = L, beta = 0 } = values;
  const travelTime = travelTimeOf(values);
  return {
    peclet: (values.U * L) / values.Dx,
    pulse: values.tp / travelTime,
    attachment: values.r1 * travelTime,
    detachment: values.r2 * travelTime,
    feedback: (ripening - 1 / Smax) * attachedScaleOf(values),
    grainSize: d50 / L,
    strainingExponent: beta,
    irreversible: values.kirr * travelTime,
    decay: values.lambda * travelTime,
    attachedDecay: values.lambdaStar * travelTime,
  };
}

/**
 * The column equations without units: depth in column lengths, time in pore volumes, and both the suspended
 * amount c and the attached amount s per pore volume, in injected concentrations.
 *
 *   ∂c/∂t = ∂²c/∂x² / peclet − ∂c/∂x − (decay + irreversible) c − E
 *   ∂s/∂t = E − attachedDecay s
 *   E     = attachmentAt(x) (1 + feedback s) c − detachment s
 *
 * The flux into x = 0 is 1 while the pulse lasts, then 0. At x = 1, ∂c/∂x = 0.
 */
export interface ScaledColumn {
  peclet: number;
  pulse: number;
  attachment: number;
  detachment: number;
  /** Negative for blocking (−1/capacity), positive for ripening. */
  feedback: number;
  grainSize: number;
  /** 0 where attachment does not depend on depth. */
  strainingExponent: number;
  irreversible: number;
  decay: number;
  attachedDecay: number;
}

/** The rate of attachment to clean grains at a depth. */
export function attachmentAt(column: ScaledColumn, depth: number): number {
  const { attachment, grainSize, strainingExponent } = column;
  return strainingExponent === 0 ? attachment : attachment * (1 + depth / grainSize) ** -strainingExponent;
}

/** μ of the steady profile exp(−μx) that a first-order loss gives. */
export function attenuationOf(lossRate: number, peclet: number): number {
  return (2 * lossRate) / (1 + Math.sqrt(1 + (4 * lossRate) / peclet));
}

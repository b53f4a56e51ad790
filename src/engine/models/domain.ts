/** The values that a parameter may take. */
export interface Domain {
  min: number;
  max: number;
  includesMin: boolean;
  includesMax: boolean;
  /** Completes "must be …". */
  description: string;
}

export const POSITIVE: Domain = {
  min: 0,
  max: Infinity,
  includesMin: false,
  includesMax: false,
  description: 'above 0',
};
export const NON_NEGATIVE: Domain = { ...POSITIVE, includesMin: true, description: '0 or more' };
export const FRACTION: Domain = {
  ...POSITIVE,
  max: 1,
  includesMax: true,
  description: 'above 0 and at most 1',
};
export const ANY_SIGN: Domain = { ...POSITIVE, min: -Infinity, description: 'a finite number' };

export function isInDomain(value: number, { min, max, includesMin, includesMax }: Domain): boolean {
  return (includesMin ? value >= min : value > min) && (includesMax ? value <= max : value < max);
}

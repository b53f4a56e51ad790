/** A unit's size in SI, and its powers of length, mass and time. */
type Measure = readonly [size: number, length: number, mass: number, time: number];

const DAY = 86_400;

/** Each unit under its names, in lower case. */
const UNITS: Record<string, Measure> = {
  'nm nanometer nanometre': [1e-9, 1, 0, 0],
  'um μm micron micrometer micrometre': [1e-6, 1, 0, 0],
  'mm millimeter millimetre': [1e-3, 1, 0, 0],
  'cm centimeter centimetre': [1e-2, 1, 0, 0],
  dm: [0.1, 1, 0, 0],
  'm meter metre': [1, 1, 0, 0],
  km: [1e3, 1, 0, 0],
  'in inch inches': [0.0254, 1, 0, 0],
  'ft foot feet': [0.3048, 1, 0, 0],
  'ul μl': [1e-9, 3, 0, 0],
  'ml cc': [1e-6, 3, 0, 0],
  'l liter litre': [1e-3, 3, 0, 0],
  g: [1e-3, 0, 1, 0],
  kg: [1, 0, 1, 0],
  's sec second': [1, 0, 0, 1],
  'min minute': [60, 0, 0, 1],
  'h hr hour': [3600, 0, 0, 1],
  'd day': [DAY, 0, 0, 1],
  'wk week': [7 * DAY, 0, 0, 1],
  'y yr year': [365.25 * DAY, 0, 0, 1],
  pa: [1, -1, 1, -2],
  mpa: [1e-3, -1, 1, -2],
  'pas pa-s': [1, -1, 1, -1],
  'mpas mpa-s cp': [1e-3, -1, 1, -1],
  j: [1, 2, 1, -2],
  zj: [1e-21, 2, 1, -2],
};

const MEASURES = new Map(
  Object.entries(UNITS).flatMap(([names, measure]) =>
    names.split(' ').map((name) => [name, measure] as const),
  ),
);
const FACTOR = /^(\D+?)\^?(-?\d)?$/;

function measureNamed(name: string): Measure | undefined {
  // "hours" and "hrs" are plurals, but "ms" is not one of "m".
  return MEASURES.get(name) ?? (name.length > 2 ? MEASURES.get(name.replace(/s$/, '')) : undefined);
}

/** Reads `g/cm3`, `mPa·s`, `cm h⁻¹`, `1/min` and the like. All that follows a slash divides. */
function measureOf(unit: string): Measure | null {
  const total: [number, number, number, number] = [1, 0, 0, 0];
  const parts = unit.normalize('NFKC').toLowerCase().replaceAll('−', '-').split('/');
  for (const [index, part] of parts.entries()) {
    for (const factor of part.split(/[\s·⋅*.()]+/).filter((text) => text !== '' && text !== '1')) {
      const [, name = '', exponent = '1'] = FACTOR.exec(factor) ?? [];
      const measure = measureNamed(name);
      if (!measure) return null;
      const power = Number(exponent) * (index === 0 ? 1 : -1);
      total[0] *= measure[0] ** power;
      for (let base = 1; base < total.length; base++) total[base] += measure[base] * power;
    }
  }
  return total;
}

/** The size of `unit` in SI, or null unless it is known and measures the same kind of thing as `like`. */
export function sizeOf(unit: string, like: string): number | null {
  const measure = measureOf(unit);
  const model = measureOf(like);
  return measure?.every((power, base) => base === 0 || power === model?.[base]) ? measure[0] : null;
}

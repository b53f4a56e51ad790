/**
 * Liquid water at 0.1 MPa, by the reference correlations of Pátek, Hrubý, Klomfar, Součková and Harvey (2009),
 * J. Phys. Chem. Ref. Data 38, 21, which IAPWS adopted as SR6-08.
 */

export interface Water {
  /** kg/m³ */
  density: number;
  /** Pa·s */
  viscosity: number;
}

export const FREEZING_POINT = 273.15;

type PowerSeries = readonly (readonly [coefficient: number, exponent: number])[];

/** The gas constant of water times 10 K, over 0.1 MPa: m³/kg. */
const VOLUME_SCALE = 0.046151805;
const VOLUME_WARM: PowerSeries = [
  [1.93763157e-2, 0],
  [6.74458446e3, 4],
  [-2.22521604e5, 5],
  [1.00231247e8, 7],
  [-1.63552118e9, 8],
  [8.32299658e9, 9],
];
const VOLUME_COLD: PowerSeries = [
  [5.78545292e-3, 1],
  [-1.53195665e-2, 2],
  [3.11337859e-2, 3],
  [-4.23546241e-2, 4],
  [3.38713507e-2, 5],
  [-1.19946761e-2, 6],
];
const VISCOSITY: PowerSeries = [
  [280.68e-6, -1.9],
  [511.45e-6, -7.7],
  [61.131e-6, -19.6],
  [0.45903e-6, -40],
];

function sumOf(series: PowerSeries, x: number): number {
  return series.reduce((sum, [coefficient, exponent]) => sum + coefficient * x ** exponent, 0);
}

/**
 * From 0 to 100 °C. Rounded as handbooks print them, so that a calculation by hand from the table on the
 * screen gives the program's result.
 */
export function waterAt(kelvin: number): Water {
  const volume = sumOf(VOLUME_WARM, 10 / (593 - kelvin)) + sumOf(VOLUME_COLD, 10 / (kelvin - 232));
  return {
    density: Number((1 / (VOLUME_SCALE * volume)).toFixed(2)),
    viscosity: Number(sumOf(VISCOSITY, kelvin / 300).toPrecision(4)),
  };
}

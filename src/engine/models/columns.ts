import type { Dimension } from '../units.js';
import type { ColumnName, Model } from './model.js';

export interface ColumnDescription {
  symbol: string;
  meaning: string;
  dimension: Dimension;
}

export const COLUMNS: Record<ColumnName, ColumnDescription> = {
  t: { symbol: 't', meaning: 'Time', dimension: 'T' },
  x: { symbol: 'x', meaning: 'Distance', dimension: 'L' },
  c: { symbol: 'C', meaning: 'Concentration', dimension: 'C' },
  q: { symbol: 'q', meaning: 'Attached amount', dimension: 'Q' },
  c0: { symbol: 'C0', meaning: 'Initial concentration', dimension: 'C' },
  weight: { symbol: 'weight', meaning: 'Weight', dimension: '' },
};

/** Every column that the model's data table may hold, in the order shown. */
export function dataColumnsOf(model: Model): ColumnName[] {
  const alternative = model.derivedResponse ? [model.derivedResponse.from] : [];
  return [...model.inputs, model.response, ...alternative, ...(model.optionalInputs ?? []), 'weight'];
}

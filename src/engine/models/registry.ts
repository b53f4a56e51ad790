import { InputError } from '../input-error.js';
import { nearestName } from '../wording.js';
import { BATCH_MODELS } from './batch/models.js';
import { COLUMN_MODELS } from './column/models.js';
import type { Model } from './model.js';
import { TRANSPORT_MODELS } from './transport/models.js';

export const MODELS: readonly Model[] = [...TRANSPORT_MODELS, ...COLUMN_MODELS, ...BATCH_MODELS];

const MODELS_BY_ID = new Map(MODELS.map((model) => [model.id, model]));

export function modelById(id: string): Model {
  const model = MODELS_BY_ID.get(id);
  if (model) return model;
  const nearest = nearestName(String(id), [...MODELS_BY_ID.keys()]);
  throw new InputError(`There is no model "${id}": did you mean ${nearest} ("cfit models" lists them all)?`);
}

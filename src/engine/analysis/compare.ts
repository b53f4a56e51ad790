import { fit } from '../fitting/fit.js';
import { InputError, orInputError } from '../input-error.js';
import type { Model, Parameter } from '../models/model.js';
import { MODELS, modelById } from '../models/registry.js';
import type { CompareRequest, ParameterRequest, TableFitRequest } from '../requests.js';
import type { RankedModel } from '../results.js';
import { checkIsRequest } from '../validation/settings.js';
import { listOf, nearestName } from '../wording.js';

export type Attempt = Pick<RankedModel, 'model' | 'result' | 'error'>;

export function describesSameData(first: Model, second: Model): boolean {
  return first.response === second.response && first.inputs.join() === second.inputs.join();
}

/** The models usually weighed against this one: those that need the same facts of the experiment. */
export function rivalsOf(id: string): string[] {
  const model = modelById(id);
  const isGravity = (candidate: Model): boolean => candidate.parameters.some(({ name }) => name === 'Us');
  const isRival = (other: Model): boolean =>
    describesSameData(model, other) &&
    other.source === model.source &&
    isGravity(other) === isGravity(model) &&
    (other.kind === model.kind || model.kind === 'column');
  return MODELS.filter(isRival).map((rival) => rival.id);
}

function namesakeIn(model: Model, name: string): Parameter | undefined {
  return model.parameters.find((parameter) => parameter.name === name);
}

/** The base's request, where it speaks of the same quantity: `k` is a different thing in each kinetic law. */
function inherited({ name, dimension }: Parameter, base: TableFitRequest): ParameterRequest | undefined {
  return namesakeIn(modelById(base.model), name)?.dimension === dimension ? base.parameters[name] : undefined;
}

/** What nobody has spoken for is fitted, unless it has a default or is a fact of the experiment. */
function requestFor(
  parameter: Parameter,
  model: Model,
  given: ParameterRequest | undefined,
): ParameterRequest | undefined {
  if (typeof given === 'object' && 'tiedTo' in given && !namesakeIn(model, given.tiedTo))
    return { fit: true };
  return given ?? (parameter.measured || parameter.default !== undefined ? undefined : { fit: true });
}

/** One fit for each model, of the data in `base` and with the parameters they share, unless `ownOf` has others. */
export function comparisonRequests(
  base: TableFitRequest,
  ids: readonly string[],
  ownOf: (model: string) => TableFitRequest['parameters'] = () => ({}),
): TableFitRequest[] {
  const models = [...new Set(ids)].map(modelById);
  const stranger = models.find((model) => !describesSameData(model, modelById(base.model)));
  if (stranger) {
    throw new InputError(
      `${stranger.id} and ${base.model} describe different kinds of data: leave one of them out.`,
    );
  }
  return models.map((model) => {
    const own = ownOf(model.id);
    const parameters: Record<string, ParameterRequest> = {};
    for (const parameter of model.parameters) {
      const request = requestFor(parameter, model, own[parameter.name] ?? inherited(parameter, base));
      if (request !== undefined) parameters[parameter.name] = request;
    }
    return { ...base, model: model.id, parameters, intervals: undefined };
  });
}

/** Refuses a name that none of the models has, which would otherwise pass unnoticed. */
export function checkSharedNames(names: readonly string[], ids: readonly string[]): void {
  const known = ids.flatMap((id) => modelById(id).parameters.map(({ name }) => name));
  const stray = names.find((name) => !known.includes(name));
  if (stray === undefined) return;
  throw new InputError(
    `None of ${listOf(ids)} has a parameter "${stray}": did you mean ${nearestName(stray, known)}?`,
  );
}

/** An exact fit has no finite AICc, and beats every other. */
function scoreOf({ result }: Attempt): number {
  if (!result || result.status === 'stopped') return Infinity;
  return result.aicc ?? (result.ssr === 0 ? -Number.MAX_VALUE : Infinity);
}

/** By AICc, the best first, with Akaike weights. Models without an AICc come last. */
export function rankModels(attempts: readonly Attempt[]): RankedModel[] {
  const sorted = attempts.toSorted((first, second) => scoreOf(first) - scoreOf(second) || 0);
  const deltas = sorted.map((attempt) => scoreOf(attempt) - scoreOf(sorted[0]));
  const total = deltas.reduce((sum, delta) => sum + Math.exp(-delta / 2), 0);
  return sorted.map((attempt, index) => {
    const isRanked = Number.isFinite(deltas[index]);
    return {
      ...attempt,
      deltaAicc: isRanked && deltas[index] < Number.MAX_VALUE ? deltas[index] : null,
      weight: isRanked ? Math.exp(-deltas[index] / 2) / total : null,
    };
  });
}

/** Fits each model to the same data, and ranks them by AICc. Throws an InputError if none can be fitted. */
export function compare(request: CompareRequest): RankedModel[] {
  checkIsRequest(request);
  const { models, ...shared } = request;
  if (!Array.isArray(models) || models.length === 0)
    throw new InputError("The request names no models: list them, as in models: ['linear', 'langmuir'].");
  checkSharedNames(Object.keys(shared.parameters), models);
  const requests = comparisonRequests({ ...shared, model: models[0] }, models, () => shared.parameters);
  const attempts = requests.map((own): Attempt => {
    const result = orInputError(() => fit(own));
    return result instanceof InputError
      ? { model: own.model, result: null, error: result.message }
      : { model: own.model, result };
  });
  if (attempts.every(({ error }) => error)) throw new InputError(attempts[0].error as string);
  return rankModels(attempts);
}

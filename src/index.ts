// The library's whole public face. Whatever is exported here must keep working in every later release.
export { fit } from './engine/fitting/fit.js';
export { InputError } from './engine/input-error.js';
export type { FitRequest, SimulateRequest } from './engine/requests.js';
export type { Estimate, FitResult, Warning } from './engine/results.js';
export { simulate } from './engine/simulate.js';

import { comparisonRequests, rivalsOf } from '../../engine/analysis/compare.js';
import { modelById } from '../../engine/models/registry.js';
import type { ParameterRequest, TableFitRequest } from '../../engine/requests.js';
import type { RankedModel } from '../../engine/results.js';
import { compareJob, type Job } from '../../pool/jobs.js';
import { EMPTY_ENTRY, type ParameterEntry, type Project } from '../../storage/project.js';
import { fitRequestOf } from '../../storage/project-request.js';
import type { App } from '../app.js';
import { screenState } from '../screen.js';
import { fitSession, hasSameInputs } from './session.js';
import { progressText } from './wording.js';

interface Ranking {
  models: RankedModel[];
  requests: TableFitRequest[];
  /** The project that the ranking holds for. */
  project: Project;
}

function entryOf(request: ParameterRequest | undefined): ParameterEntry {
  if (typeof request !== 'object') return { ...EMPTY_ENTRY, value: request ?? null };
  if ('tiedTo' in request) return { ...EMPTY_ENTRY, tie: { to: request.tiedTo, ratio: request.ratio } };
  const { value = null, fit = false, min = null, max = null } = request;
  return { value, fit, min, max, tie: null };
}

/** Several models fitted to the project's data. */
class Comparison {
  ranking: Ranking | null = null;
  private choice: { base: string; models: string[] } | null = null;
  private job: Job<RankedModel[]> | null = null;

  constructor(private readonly app: App) {}

  get isRunning(): boolean {
    return this.job !== null;
  }

  get isOutdated(): boolean {
    return this.ranking !== null && !hasSameInputs(this.ranking.project, this.app.project);
  }

  /** The models ticked: the project's own and its usual rivals, until the user chooses. */
  get chosen(): string[] {
    const { model } = this.app.project;
    if (this.choice?.base !== model)
      this.choice = { base: model, models: [...new Set([model, ...rivalsOf(model)])] };
    return this.choice.models;
  }

  toggle(model: string): void {
    const { chosen } = this;
    const models = chosen.includes(model) ? chosen.filter((id) => id !== model) : [...chosen, model];
    this.choice = { base: this.app.project.model, models };
  }

  start(onRanked: () => void): void {
    const { app } = this;
    const { project } = app;
    const requests = comparisonRequests(fitRequestOf(project), this.chosen);
    const job: Job<RankedModel[]> = compareJob(app.runner, requests, (progress) => {
      if (this.job === job) app.setActivity('fit', progressText(progress));
    });
    this.job = job;
    app.setActivity('fit', progressText({ stage: 'compare', done: 0, total: requests.length }));
    fitSession(app).note(`Comparing ${this.chosen.join(', ')}.`);
    void app.attempt(async () => {
      try {
        const models = await job.run();
        if (this.job !== job || !models) return;
        this.ranking = { models, requests, project };
        onRanked();
      } finally {
        if (this.job === job) this.stop();
      }
    });
  }

  stop(): void {
    if (!this.job) return;
    this.job.stop();
    this.job = null;
    this.app.setActivity('fit', null);
  }

  /** Takes over the model with the very settings that it was fitted with, so that F5 gives the same again. */
  adopt({ model, result }: RankedModel): void {
    const { app, ranking, chosen } = this;
    const request = ranking?.requests.find((candidate) => candidate.model === model);
    if (!ranking || !request) return;
    const entries = modelById(model).parameters.map(({ name }) => [name, entryOf(request.parameters[name])]);
    fitSession(app).discard();
    app.store.edit(`Adopt ${model}`, (project) => ({
      ...project,
      model,
      parameters: { ...project.parameters, ...Object.fromEntries(entries) },
      result,
      stale: false,
    }));
    this.ranking = { ...ranking, project: app.project };
    this.choice = { base: model, models: chosen };
  }
}

export const comparison = screenState(
  (app) => new Comparison(app),
  (state) => state.stop(),
);

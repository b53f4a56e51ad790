import { countOf } from '../../engine/wording.js';
import { type Job, simulateJob } from '../../pool/jobs.js';
import type { App } from '../../state/app.js';
import { progressText } from '../../state/fitting/wording.js';
import { writeColumns } from '../../state/table-edits.js';
import type { Project } from '../../storage/project.js';
import { simulateRequestOf } from '../../storage/project-request.js';
import { SIMULATION, simulatedColumn } from '../tables/places.js';

function hasSamePoints({ simulation: a }: Project, { simulation: b }: Project, { model }: App): boolean {
  const columns = [...model.inputs, ...(model.optionalInputs ?? [])];
  return a.quantity === b.quantity && columns.every((name) => a.table[name] === b.table[name]);
}

function hasSameModel(a: Project, b: Project): boolean {
  return (
    a.model === b.model &&
    a.simulation.parameters === b.simulation.parameters &&
    a.fitting.concentration === b.fitting.concentration
  );
}

/** Fills the simulation's table in the pool. */
export class Simulator {
  private job: Job<Float64Array> | null = null;
  /** The project as it was when its table was last filled, or when it was opened. */
  private filled: Project;

  constructor(private readonly app: App) {
    this.filled = app.project;
  }

  get isRunning(): boolean {
    return this.job !== null;
  }

  /** Whether the table holds simulated values that no longer go with its rows or the parameters. */
  get isOutdated(): boolean {
    const { app, filled } = this;
    const column = simulatedColumn(app);
    if (typeof app.project.simulation.table[column]?.[0] !== 'number') return false;
    return !hasSameModel(filled, app.project) || !hasSamePoints(filled, app.project, app);
  }

  /** Takes over from a run in progress. Bad input is thrown at once; keys do not wait for the rest. */
  start(): void {
    const { app } = this;
    const { project } = app;
    const job = simulateJob(app.runner, simulateRequestOf(project), (progress) => {
      if (this.job === job) app.setActivity('simulation', progressText(progress));
    });
    this.stop();
    this.job = job;
    app.setActivity('simulation', 'Simulating');
    void app.attempt(async () => {
      try {
        const values = await job.run();
        if (values && this.job === job) this.fill(project, values);
      } finally {
        if (this.job === job) this.stop();
      }
    });
  }

  stop(): void {
    this.job?.stop();
    this.job = null;
    this.app.setActivity('simulation', null);
  }

  private fill(simulated: Project, values: Float64Array): void {
    const { app } = this;
    if (simulated.model !== app.project.model || !hasSamePoints(simulated, app.project, app)) {
      app.say('The rows or the model changed during the simulation: simulate again.', 'warning');
      return;
    }
    const table = writeColumns(app.project.simulation.table, 0, {
      [simulatedColumn(app)]: Array.from(values),
    });
    app.store.edit('Simulate', (project) => SIMULATION.set(project, table));
    this.filled = simulated;
    app.say(`Simulated ${countOf(values.length, 'row')}.`, 'success');
  }
}

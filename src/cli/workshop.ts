import { type Job, type Progress, STAGE_NAMES } from '../pool/job.js';
import { PatientRunner } from '../pool/patient-runner.js';
import type { Runner } from '../pool/runner.js';
import { ProgressLine } from './output/progress.js';

/** Where a command runs its jobs. Once they are in subprocesses, Ctrl-C stops them and keeps what they have. */
export class Workshop {
  readonly progress = new ProgressLine();
  isStopped = false;
  private readonly runner: PatientRunner;
  private readonly running = new Set<Job<unknown>>();

  constructor(jobs: number | undefined) {
    this.runner = new PatientRunner(async () => {
      const size = jobs ?? (await import('../storage/settings.js')).loadSettings().jobs;
      // conf brings a listener that raises the signal again, which would end the process without its result.
      process.removeAllListeners('SIGINT');
      process.once('SIGINT', () => this.stop());
      return size;
    });
  }

  readonly showProgress = ({ stage, done, total }: Progress): void =>
    this.progress.show(STAGE_NAMES[stage], done, total);

  async run<Result>(create: (runner: Runner) => Job<Result>): Promise<Result | null> {
    if (this.isStopped) return null;
    const job = create(this.runner);
    this.running.add(job);
    return job.run().finally(() => this.running.delete(job));
  }

  async close(): Promise<void> {
    this.progress.clear();
    await this.runner.close();
  }

  private stop(): void {
    this.isStopped = true;
    for (const job of this.running) job.stop();
  }
}

export async function inWorkshop<Result>(
  jobs: number | undefined,
  work: (workshop: Workshop) => Promise<Result>,
): Promise<Result> {
  const workshop = new Workshop(jobs);
  try {
    return await work(workshop);
  } finally {
    await workshop.close();
  }
}

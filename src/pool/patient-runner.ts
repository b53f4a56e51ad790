import type { Task } from '../engine/tasks.js';
import { Pool } from './pool.js';
import { inlineRunner, type Runner, type RunOptions } from './runner.js';

/** Milliseconds of work after which subprocesses are worth their start. Most fits end well within it. */
const PATIENCE = 250;

/** For a command: works in this process at first, and starts the pool once there proves to be much to share out. */
export class PatientRunner implements Runner {
  private pool: Promise<Pool> | null = null;
  private turn: Promise<unknown> = Promise.resolve();
  private waiting = 0;
  private spent = 0;

  /** `onPoolStart` gives the number of subprocesses. */
  constructor(private readonly onPoolStart: () => Promise<number>) {}

  async run(task: Task, options: RunOptions): Promise<unknown> {
    this.waiting++;
    const attempt = this.turn.then(() => this.runHere(task, options));
    this.turn = attempt.catch(() => {});
    const done = await attempt;
    return done ? done.output : (await (this.pool as Promise<Pool>)).run(task, options);
  }

  async close(): Promise<void> {
    await (await this.pool)?.close();
  }

  /** Null if the task is for the pool. */
  private async runHere(task: Task, options: RunOptions): Promise<{ output: unknown } | null> {
    const isShareable = this.waiting-- > 1;
    if (isShareable && this.spent > PATIENCE) this.pool ??= this.onPoolStart().then((size) => new Pool(size));
    if (this.pool) return null;
    const start = performance.now();
    const output = await inlineRunner.run(task, options);
    this.spent += performance.now() - start;
    return { output };
  }
}

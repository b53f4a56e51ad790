import { setImmediate as nextTurn } from 'node:timers/promises';
import { type Reporter, runTask, type Task } from '../engine/tasks.js';

export interface RunOptions {
  /** On abort the task's promise is rejected at once, with the signal's reason. */
  signal: AbortSignal;
  report?: Reporter;
  /** Goes ahead of the waiting tasks: someone is looking at an empty chart. */
  isUrgent?: boolean;
}

/** Somewhere to run the engine's tasks. */
export interface Runner {
  run(task: Task, options: RunOptions): Promise<unknown>;
}

/** Runs each task in this process, in a turn of the event loop of its own. */
export const inlineRunner: Runner = {
  async run(task, { signal, report }): Promise<unknown> {
    await nextTurn();
    signal.throwIfAborted();
    return runTask(task, report);
  },
};

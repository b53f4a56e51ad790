import type { Checkpoint } from '../engine/fitting/descent.js';
import type { InputPlace } from '../engine/input-error.js';

/** What a worker sends back for a task: any number of checkpoints, and then one of the others. */
export type Reply =
  | { checkpoint: Checkpoint }
  | { output: unknown }
  | { refusal: string; place: InputPlace }
  | { crash: string };

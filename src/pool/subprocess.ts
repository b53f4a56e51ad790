import type { ChildProcess } from 'node:child_process';
import type { Task } from '../engine/tasks.js';
import type { Reply } from './protocol.js';

export interface SubprocessEvents {
  onReply(reply: Reply): void;
  /** Not called after `kill`. */
  onDeath(): void;
}

/** One worker process. It can be sent a task at once, while it is still starting. */
export class Subprocess {
  private readonly started: Promise<{ child: ChildProcess; ended: Promise<unknown> }>;
  private isKilled = false;

  constructor(script: URL, events: SubprocessEvents) {
    this.started = import('execa').then(({ execaNode }) => {
      const child = execaNode(script, [String(process.pid)], {
        stdio: 'ignore',
        buffer: false,
        reject: false,
        serialization: 'advanced',
        nodeOptions: [],
        // The worker ends itself with its parent; execa's own clean-up would take over the app's signals.
        cleanup: false,
      });
      child.on('message', (reply) => this.isKilled || events.onReply(reply as Reply));
      const ended = child.then(() => this.isKilled || events.onDeath());
      return { child: child as unknown as ChildProcess, ended };
    });
  }

  send(task: Task): void {
    // A send fails only if the process has died, which `onDeath` reports.
    void this.started.then(({ child }) => child.connected && child.send(task, () => {}));
  }

  /** Resolves once the process is gone. */
  async kill(): Promise<void> {
    this.isKilled = true;
    const { child, ended } = await this.started;
    child.kill('SIGKILL');
    await ended;
  }
}

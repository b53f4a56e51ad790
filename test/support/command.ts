import { execa } from 'execa';
import { CFIT, scratchFolder } from './terminal.js';

/** Starts the built command, with its settings kept in `folder`. Awaited, it gives exitCode, stdout and stderr. */
export function runCommand(args, { folder = scratchFolder(), ...options } = {}) {
  const env = { PATH: process.env.PATH, HOME: folder };
  return execa(process.execPath, [CFIT, ...args], {
    cwd: folder,
    env,
    extendEnv: false,
    reject: false,
    ...options,
  });
}

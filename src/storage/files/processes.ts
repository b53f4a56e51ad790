import { readFileSync } from 'node:fs';
import { errorCode } from './file-errors.js';

// Fields of /proc/PID/stat, counted from the one after the command's name (proc(5)).
const STATE = 0;
const START_TIME = 19;

function statusOf(pid: number): string[] | null {
  try {
    const line = readFileSync(`/proc/${pid}/stat`, 'utf8');
    return line.slice(line.lastIndexOf(')') + 2).split(' ');
  } catch {
    return null;
  }
}

/** Tells a process from a later one that was given the same id; '' where the system does not say. */
export function startTimeOf(pid: number): string {
  return statusOf(pid)?.[START_TIME] ?? '';
}

export function isRunning(pid: number): boolean {
  try {
    process.kill(pid, 0);
  } catch (error) {
    return errorCode(error) === 'EPERM';
  }
  return statusOf(pid)?.[STATE] !== 'Z';
}

import { execFileSync } from 'node:child_process';
import { onTestFinished } from 'vitest';
import { Pool } from '../../src/pool/pool.js';

export function startPool(size) {
  const pool = new Pool(size, new URL('../../dist/worker.js', import.meta.url));
  onTestFinished(() => pool.close());
  return pool;
}

function liveProcesses() {
  const lines = execFileSync('ps', ['-A', '-ww', '-o', 'pid=,stat=,args='], { encoding: 'utf8' })
    .trim()
    .split('\n');
  return lines.map((line) => line.trim().split(/\s+/)).filter(([, state]) => !state.startsWith('Z'));
}

/** The ids of the living workers that a process started: a worker's last argument is its parent's id. */
export function workersOf(parent) {
  return liveProcesses()
    .filter((words) => words.at(-2).endsWith('worker.js') && words.at(-1) === String(parent))
    .map(([pid]) => Number(pid));
}

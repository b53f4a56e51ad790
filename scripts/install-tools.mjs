// Installs the locked dependencies when they are missing, so that `npm start`, `npm test` and an
// install from a git URL each work alone in a fresh clone.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));
const { dependencies, devDependencies } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
const isInstalled = (name) => existsSync(join(root, 'node_modules', name, 'package.json'));

if (!Object.keys({ ...dependencies, ...devDependencies }).every(isInstalled)) {
  // `npm install -g git+…` hands global=true down to this script; the flags take it back.
  const flags = ['--global=false', '--location=project', '--include=dev', '--ignore-scripts'];
  const { status } = spawnSync('npm', ['ci', ...flags], {
    cwd: root,
    env: { ...process.env, npm_config_prefix: root },
    stdio: 'inherit',
    shell: process.platform === 'win32',
  });
  process.exit(status ?? 1);
}

import { readdirSync, statSync } from 'node:fs';
import { homedir } from 'node:os';
import { join, relative, resolve, sep } from 'node:path';

export interface FolderEntry {
  name: string;
  isFolder: boolean;
}

export function kindAt(path: string): 'file' | 'folder' | null {
  try {
    return statSync(path).isDirectory() ? 'folder' : 'file';
  } catch {
    return null;
  }
}

/** Sorted as people count, so run2 comes before run10. Null where the folder cannot be read. */
export function listFolder(folder: string): FolderEntry[] | null {
  try {
    const sortKey = (name: string): string =>
      name.toLowerCase().replace(/\d+/g, (digits) => digits.padStart(12, '0'));
    return readdirSync(folder, { withFileTypes: true })
      .map((entry) => ({
        name: entry.name,
        isFolder: entry.isSymbolicLink()
          ? kindAt(join(folder, entry.name)) === 'folder'
          : entry.isDirectory(),
        key: sortKey(entry.name),
      }))
      .sort((a, b) => (a.key < b.key ? -1 : 1));
  } catch {
    return null;
  }
}

/** A typed path as the shell would take it: ~ is the home folder, and quotes around it are dropped. */
export function expandPath(typed: string): string {
  return typed.replace(/^(["'])(.*)\1$/, '$2').replace(/^~(?=$|[/\\])/, () => homedir());
}

/** The shortest way to name a path: from the working folder, from home, or in full. */
export function shortPath(path: string): string {
  const full = resolve(path);
  const isWithin = (folder: string): boolean => full.startsWith(folder + sep);
  if (isWithin(process.cwd())) return relative(process.cwd(), full);
  return isWithin(homedir()) ? `~${full.slice(homedir().length)}` : full;
}

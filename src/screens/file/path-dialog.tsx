import { extname, resolve, sep } from 'node:path';
import { Lines } from '../../components/lines.js';
import { List, type ListItem } from '../../components/list.js';
import { Dialog, inside } from '../../components/panel.js';
import { clip } from '../../components/text.js';
import { TextField } from '../../components/text-field.js';
import { style } from '../../components/theme.js';
import type { App } from '../../state/app.js';
import type { Screen } from '../../state/screen.js';
import { expandPath, type FolderEntry, listFolder, shortPath } from '../../storage/files/folder.js';
import { type Binding, bind, type Outcome } from '../../terminal/bindings.js';

export interface PathRequest {
  title: string;
  /** With their dots. Other files are listed only once their name is begun. */
  extensions: readonly string[];
  /** For a file to be written: the path offered while nothing is typed. A bare name gets its extension. */
  suggestion?: string;
  /** Called with the dialog still open, so that after a failure the name can be corrected. */
  choose(path: string, close: () => void): Outcome;
}

const SEPARATOR = sep === '/' ? /\// : /[/\\]/;
const PARENT: FolderEntry = { name: '..', isFolder: true };

export const PATH_BINDINGS: readonly Binding<PathBrowser>[] = [
  { title: 'Complete the name', keys: ['tab'], footer: 'complete', run: (browser) => browser.complete() },
];

/** A path being typed, and the entries of its folder that go with what is typed so far. */
class PathBrowser {
  readonly field: TextField = new TextField('', () => this.list.moveTo(0));
  readonly list = new List(() => this.items());
  private listed: { folder: string; entries: FolderEntry[] | null } | undefined;

  constructor(
    private readonly request: PathRequest,
    private readonly close: () => void,
  ) {}

  /** The typed folder, with its last separator, and the beginning of a name in it. */
  get parts(): { folder: string; name: string } {
    const path = this.field.text === '~' ? `~${sep}` : this.field.text.replace(/^(["'])(.*)\1$/, '$2');
    const name = path.split(SEPARATOR).at(-1) ?? '';
    return { folder: path.slice(0, path.length - name.length), name };
  }

  get folder(): string {
    return resolve(expandPath(this.parts.folder));
  }

  get entries(): FolderEntry[] | null {
    if (this.listed?.folder !== this.folder)
      this.listed = { folder: this.folder, entries: listFolder(this.folder) };
    return this.listed.entries;
  }

  /** As far as the matching names agree; where that adds nothing, to the one under the cursor. */
  complete(): void {
    const { folder, name } = this.parts;
    const spelled = (entry: FolderEntry): string => entry.name + (entry.isFolder ? sep : '');
    const matches = this.matches();
    const begun = matches.map(spelled).filter((other) => other.toLowerCase().startsWith(name.toLowerCase()));
    const offset = this.items().length - matches.length;
    const current = matches[Math.max(0, this.list.index - offset)];
    const common = begun.reduce(commonBeginning, begun[0] ?? '');
    if (this.list.index === 0 && common.length > name.length) this.type(folder + common);
    else if (current) this.type(folder + spelled(current));
    else if (this.field.text === '' && this.request.suggestion) this.type(shortPath(this.request.suggestion));
  }

  private type(text: string): void {
    this.field.set(text);
    this.list.moveTo(0);
  }

  /** The exact name first, then names that begin with it, then names that hold it. */
  private matches(): FolderEntry[] {
    const { name } = this.parts;
    const typed = name.toLowerCase();
    const rank = (entry: FolderEntry): number => {
      const lower = entry.name.toLowerCase();
      const isUsual =
        !lower.startsWith('.') && (entry.isFolder || this.request.extensions.includes(extname(lower)));
      if (entry.name === name) return 0;
      if (entry === PARENT) return typed === '' ? 5 : -1;
      if (isUsual && lower.startsWith(typed)) return entry.isFolder ? 2 : 1;
      if (typed !== '' && lower.startsWith(typed)) return 3;
      return isUsual && lower.includes(typed) ? 4 : -1;
    };
    const ranked = (this.entries ? [...this.entries, PARENT] : []).map((entry) => ({
      entry,
      rank: rank(entry),
    }));
    return ranked
      .filter(({ rank }) => rank >= 0)
      .sort((a, b) => a.rank - b.rank)
      .map(({ entry }) => entry);
  }

  private items(): ListItem[] {
    const { folder, name } = this.parts;
    const choose = (path: string): Outcome => this.request.choose(expandPath(path), this.close);
    const matches = this.matches();
    const items = matches.map((entry) => ({
      label: entry.name + (entry.isFolder ? sep : ''),
      detail: entry === PARENT ? 'up one folder' : '',
      choose: () => (entry.isFolder ? this.enter(entry) : choose(folder + entry.name)),
    }));
    const target = this.target();
    if (target && !(matches[0]?.name === name && matches[0].isFolder)) {
      return [{ label: `Write ${shortPath(expandPath(target))}`, choose: () => choose(target) }, ...items];
    }
    return items.length > 0
      ? items
      : [{ label: 'Nothing here has that name', choose: () => choose(folder + name) }];
  }

  /** The file that Enter would write. */
  private target(): string | undefined {
    const { suggestion, extensions } = this.request;
    if (suggestion === undefined || this.field.text === '') return suggestion;
    const { folder, name } = this.parts;
    if (name === '') return folder + suggestion.split(SEPARATOR).at(-1);
    return folder + name + (extensions.includes(extname(name).toLowerCase()) ? '' : extname(suggestion));
  }

  private enter({ name }: FolderEntry): void {
    const path = resolve(this.folder, name);
    const short = path === process.cwd() ? '' : shortPath(path);
    this.type(short === '' || short.endsWith(sep) ? short : short + sep);
  }
}

function commonBeginning(a: string, b: string): string {
  let length = 0;
  while (length < a.length && a[length].toLowerCase() === b[length]?.toLowerCase()) length++;
  return a.slice(0, length);
}

/** Asks for a file: type its path with completion, or walk the folders. */
export function choosePath(app: App, request: PathRequest): void {
  const browser = new PathBrowser(request, () => app.close(screen));
  const { list, field } = browser;
  const listActions = (): ReturnType<List['actions']> =>
    list.actions().filter(({ keys }) => !keys.includes('home'));
  const screen: Screen = {
    title: request.title,
    kind: 'dialog',
    commands: [],
    focus: () => ({
      actions: () => [...listActions(), ...bind(PATH_BINDINGS, browser), ...field.actions()],
      takes: (key) => field.takes(key),
      type: (key) => field.type(key),
      hint: () =>
        browser.entries
          ? { text: 'Type a name or a path, or pick one with ↑ and ↓.' }
          : { text: 'That folder does not exist or cannot be read.', isProblem: true },
    }),
    view: ({ width, height }) => {
      const size = { width: Math.min(width - 4, 100), height: Math.min(height - 2, 30) };
      const room = inside(size);
      const lines = [
        style.accent(' Name: ') + field.line(room.width - 8),
        style.faint(clip(`   in: ${browser.folder.slice(8 - room.width)}`, room.width)),
        ...list.lines({ ...room, height: room.height - 2 }),
      ];
      return (
        <Dialog title={request.title} within={{ width, height }} {...size}>
          <Lines lines={lines} />
        </Dialog>
      );
    },
  };
  app.open(screen);
}

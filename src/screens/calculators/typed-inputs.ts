import type { App } from '../../state/app.js';
import type { Cell, Project } from '../../storage/project.js';

/** What was typed into a calculator, by field. */
export function typedInto(project: Project, calculator: string): Readonly<Record<string, Cell>> {
  return project.calculators[calculator] ?? {};
}

export function withTyped(project: Project, calculator: string, name: string, cell: Cell): Project {
  const { [name]: before = null, ...others } = typedInto(project, calculator);
  if (cell === before) return project;
  const typed = cell === null ? others : { ...others, [name]: cell };
  return { ...project, calculators: { ...project.calculators, [calculator]: typed } };
}

export function typeInto(app: App, calculator: string, name: string, cell: Cell): void {
  app.store.edit(`Edit ${name} in the calculator`, (project) => withTyped(project, calculator, name, cell));
}

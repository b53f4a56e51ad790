import { createRequire } from 'node:module';

/** Where an installed package keeps a file that is not code, and so is not in the bundle. */
export function packageFile(name: string): string {
  return createRequire(import.meta.url).resolve(name);
}

/** It has the Greek letters, superscripts and other signs that units need. */
export const FONT = {
  family: 'DejaVu Sans',
  upright: 'dejavu-fonts-ttf/ttf/DejaVuSans.ttf',
  italic: 'dejavu-fonts-ttf/ttf/DejaVuSans-Oblique.ttf',
};

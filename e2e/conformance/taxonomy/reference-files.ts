import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { gunzipSync } from 'node:zlib';
import Papa from 'papaparse';
import type { Cell, Report } from '../../../src/engine/model/report.ts';
import { referencePath } from '../../support/programs.ts';

export function referenceText(path: string): string {
  const bytes = readFileSync(referencePath(path));
  return (path.endsWith('.gz') ? gunzipSync(bytes) : bytes).toString();
}

/** By base name, for `runSteps`. */
export function referenceFiles(...paths: readonly string[]): Record<string, Uint8Array> {
  return Object.fromEntries(paths.map((path) => [basename(path), readFileSync(referencePath(path))]));
}

export function referenceRows(path: string): string[][] {
  return Papa.parse<string[]>(referenceText(path), { skipEmptyLines: true }).data;
}

/** As R writes them. */
export function asTexts(cells: readonly Cell[]): string[] {
  return cells.map((cell) => String(cell ?? 'NA'));
}

export function reportRows({ columns, rowCount, row }: Report): string[][] {
  return [[...columns], ...Array.from({ length: rowCount }, (_, index) => asTexts(row(index)))];
}

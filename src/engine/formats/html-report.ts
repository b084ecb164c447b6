import type { Performance } from '../analysis/controls.ts';
import type { StepCounts } from '../analysis/history.ts';
import type { Note } from '../model/dataset.ts';
import { formatCount } from '../wording.ts';
import { REPORT_STYLE } from './html-report-style.ts';
import { type Content, html, type Markup } from './markup.ts';

type Facts = readonly (readonly [label: string, value: string])[];

export interface ReportedFile {
  readonly name: string;
  readonly size: number;
  readonly format: string;
  readonly facts: Facts;
  readonly notes: readonly Note[];
}

export interface ReportedStep {
  readonly title: string;
  readonly settings: Facts;
  readonly notes: readonly Note[];
  readonly summary: StepCounts['summary'];
  readonly score?: Performance;
}

export interface ReportedVariant {
  readonly id: string;
  /** Its lowest taxon, if there are names. */
  readonly name?: string;
  readonly reads: number;
  readonly samples: number;
  readonly sequence: string;
}

export interface ReportContent {
  readonly title: string;
  /** Such as "Swarmscope 1.0, 2026-01-31". */
  readonly origin: string;
  readonly files: readonly ReportedFile[];
  /** The input first, and the result last. */
  readonly steps: readonly ReportedStep[];
  /** Which samples are controls. */
  readonly controls: Facts;
  readonly top: { readonly title: string; readonly variants: readonly ReportedVariant[] };
  readonly methods: {
    readonly paragraph: string;
    readonly references: readonly { readonly full: string; readonly doi?: string }[];
  };
}

type Column<Row> = readonly [title: string, cellOf: (row: Row) => Content, look?: 'figure'];

function table<Row>(rows: readonly Row[], columns: readonly Column<Row>[]): Markup {
  const heads = columns.map(([title, , look]) => html`<th class="${look}">${title}</th>`);
  const line = (row: Row): Markup =>
    html`<tr>${columns.map(([, cellOf, look]) => html`<td class="${look}">${cellOf(row)}</td>`)}</tr>\n`;
  return html`<table><thead><tr>${heads}</tr></thead><tbody>\n${rows.map(line)}</tbody></table>`;
}

function count<Row>(title: string, countOf: (row: Row) => number): Column<Row> {
  return [title, (row) => formatCount(countOf(row)), 'figure'];
}

function share<Row>(title: string, shareOf: (row: Row) => number | undefined): Column<Row> {
  const cellOf = (row: Row): string => {
    const value = shareOf(row);
    return value === undefined ? '–' : `${(100 * value).toFixed(1)}%`;
  };
  return [title, cellOf, 'figure'];
}

function details(facts: Facts, notes: readonly Note[] = []): Markup {
  const remarks = notes.map(({ level, text }) => html`<small>${level === 'warning' && 'Warning: '}${text}</small>`);
  return html`${facts.map(([label, value]) => `${label}: ${value}`).join(' · ')}${remarks}`;
}

function section(title: string, content: Content): Markup {
  return html`<section aria-label="${title}"><h2>${title}</h2>\n${content}</section>\n`;
}

const CHART = { width: 940, row: 24, longestBar: 230, variantsAt: 250, readsAt: 590 } as const;

function historyChart(steps: readonly ReportedStep[]): Markup {
  const baseline = (row: number): number => CHART.row * (row + 1) + 16;
  const bars = (title: string, x: number, measure: 'variants' | 'reads'): Markup => {
    const most = Math.max(...steps.map(({ summary }) => summary[measure] ?? 0), 1);
    const marks = steps.map(({ summary }, row) => {
      const value = summary[measure];
      if (value === undefined) return false;
      const width = Math.ceil((CHART.longestBar * value) / most);
      return html`<rect x="${x}" y="${baseline(row) - 12}" width="${width}" height="14"/><text x="${x + width + 6}" y="${baseline(row)}">${formatCount(value)}</text>`;
    });
    return html`<text x="${x}" y="16" font-weight="600">${title}</text>${marks}\n`;
  };
  return html`<svg viewBox="0 0 ${CHART.width} ${baseline(steps.length) - 12}" role="img" aria-label="Variants and reads after each step">
${steps.map(({ title }, row) => html`<text y="${baseline(row)}">${title}</text>`)}
${bars('Variants', CHART.variantsAt, 'variants')}${bars('Reads', CHART.readsAt, 'reads')}</svg>`;
}

function history(steps: readonly ReportedStep[]): Content {
  return [
    historyChart(steps),
    table(steps, [
      ['After', ({ title }) => title],
      ['Variants', ({ summary: { variants } }) => (variants === undefined ? '–' : formatCount(variants)), 'figure'],
      count('Reads', ({ summary }) => summary.reads),
      count('Samples', ({ summary }) => summary.samples),
      count('Sample replicates', ({ summary }) => summary.sampleReplicates),
    ]),
  ];
}

function controlScores({ steps, controls }: ReportContent): Content {
  const scored = steps.flatMap(({ title, score }) => (score ? { title, ...score } : []));
  if (scored.length === 0) return false;
  return section('Controls', [
    html`<p>${details(controls)}</p>`,
    table(scored, [
      ['After', ({ title }) => title],
      count('True positives', (row) => row.truePositives),
      count('False positives', (row) => row.falsePositives),
      count('False negatives', (row) => row.falseNegatives),
      share('Precision', (row) => row.precision),
      share('Sensitivity', (row) => row.sensitivity),
    ]),
  ]);
}

function topVariants(variants: readonly ReportedVariant[], allReads: number): Markup {
  if (variants.length === 0) return html`<p>No reads are left.</p>`;
  const taxon: Column<ReportedVariant> = ['Name', ({ name }) => name];
  return table(variants, [
    ['Id', ({ id }) => id],
    ...(variants.some(({ name }) => name) ? [taxon] : []),
    count('Reads', ({ reads }) => reads),
    share('Share', ({ reads }) => reads / allReads),
    count('Samples', ({ samples }) => samples),
    ['Sequence', ({ sequence }) => html`<code>${sequence}</code>`],
  ]);
}

function methodsWithReferences({ paragraph, references }: ReportContent['methods']): Markup {
  const items = references.map(
    ({ full, doi }) => html`<li>${full} ${doi && html`<a href="https://doi.org/${doi}">doi:${doi}</a>`}</li>`,
  );
  return html`<p>${paragraph}</p><ul>${items}</ul>`;
}

/** One file that runs no script and requests nothing. */
export function htmlReport(content: ReportContent): string {
  const { title, origin, files, steps, top, methods } = content;
  const { reads, variants = 0, samples } = steps[steps.length - 1].summary;
  const figures = Object.entries({
    'Reads in': steps[0].summary.reads,
    'Reads left': reads,
    Variants: variants,
    Samples: samples,
  });
  const sections = [
    section(
      'Files',
      table(files, [
        ['Name', ({ name }) => name],
        count('Bytes', ({ size }) => size),
        ['Read as', ({ format, facts, notes }) => details([['Format', format], ...facts], notes)],
      ]),
    ),
    section(
      'Steps and settings',
      table(steps, [
        ['Step', (step) => step.title],
        ['Settings', ({ settings, notes }) => details(settings, notes)],
      ]),
    ),
    section('History', history(steps)),
    controlScores(content),
    section(top.title, topVariants(top.variants, reads)),
    section('Methods', methodsWithReferences(methods)),
  ];
  return html`<!doctype html>
<html lang="en"><head><meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title}</title>
${REPORT_STYLE}</head>
<body><h1>${title}</h1><small>${origin}</small>
<dl>${figures.map(([label, value]) => html`<div><dt>${label}</dt><dd>${formatCount(value)}</dd></div>`)}</dl>
${sections}</body></html>
`.text;
}

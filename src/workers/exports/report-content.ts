import type { ReportContent, ReportedStep, ReportedVariant } from '../../engine/formats/html-report.ts';
import { samplesOfType } from '../../engine/model/sheets.ts';
import { groupByFallingValue } from '../../engine/model/sorting.ts';
import { readsByVariant, type Table } from '../../engine/model/table.ts';
import type { StepResult } from '../../engine/recipe/runner.ts';
import { namesOf } from '../../engine/taxa/names-of.ts';
import { listOf } from '../../engine/wording.ts';
import { fieldApplies } from '../field-applies.ts';
import { taxonLabels } from '../taxonomy/variant-taxa.ts';
import { type AsOfStep, version } from './as-of-step.ts';

const TOP = 20;

/** Those that have an effect. */
function settingsOf({ step, settings }: StepResult): [string, string][] {
  return step.description.fields.flatMap((field): [string, string][] => {
    const { name, title } = field;
    const value = settings[name];
    if (value === undefined || !fieldApplies(field, settings)) return [];
    return [[title, typeof value === 'boolean' ? (value ? 'yes' : 'no') : String(value)]];
  });
}

/** The step itself or, if it is off, the one whose data it hands on. */
function stepBehind(id: string, results: readonly StepResult[]): string {
  const result = results.find((candidate) => candidate.id === id);
  return result?.off ? stepBehind(result.from[0], results) : id;
}

function stepsOf({ analysis, history }: AsOfStep): ReportedStep[] {
  const { input, results, stages, titles, scores } = analysis;
  return history.map(({ id, summary }, place) => {
    const table = stages.get(id)?.table;
    const common = { title: titles.get(id) ?? id, summary, score: table && scores.get(table) };
    const result = results.find((candidate) => candidate.id === id);
    if (result?.status !== 'done')
      return { ...common, settings: [], notes: [...input.imported.notes, ...input.runner.notesOfInput(results)] };
    const from = result.from.map((source) => stepBehind(source, results));
    const sources = listOf(from.map((source) => titles.get(source) ?? source));
    const branching: [string, string][] =
      from.join() === history[place - 1]?.id ? [] : [['Takes the data of', sources]];
    return { ...common, settings: [...branching, ...settingsOf(result)], notes: result.output.notes ?? [] };
  });
}

/** Members of a cluster that was not pooled count for its seed. */
function mostAbundant(labelled: Table): ReportedVariant[] {
  const table = { ...labelled, variant: labelled.seed ?? labelled.variant };
  const reads = readsByVariant(table);
  const top = groupByFallingValue(reads)
    .items.subarray(0, TOP)
    .filter((variant) => reads[variant] > 0);
  const samplesOf = new Map(Array.from(top, (variant) => [variant, new Set<number>()]));
  for (let row = 0; row < table.variant.length; row++) samplesOf.get(table.variant[row])?.add(table.sample[row]);
  const { ids, sequences } = table.variants;
  const names = namesOf(table);
  return Array.from(samplesOf, ([variant, { size }]) => ({
    id: ids.get(variant),
    name: taxonLabels(names, variant).at(-1)?.name,
    reads: reads[variant],
    samples: size,
    sequence: sequences.get(variant),
  }));
}

export function reportContent(asOf: AsOfStep, title: string): ReportContent {
  const { analysis, stage, methods } = asOf;
  const listed = (type: 'negative' | 'mock'): string =>
    samplesOfType(analysis.side.sampleSheet, type).join(', ') || 'none';
  return {
    title,
    origin: `Swarmscope ${version}, ${new Date().toISOString().slice(0, 10)}`,
    files: analysis.input.imported.files,
    steps: stepsOf(asOf),
    controls: [
      ['Negative controls', listed('negative')],
      ['Mocks', listed('mock')],
    ],
    top: {
      title: stage.clustered ? 'Largest clusters' : 'Most abundant variants',
      variants: mostAbundant(stage.table),
    },
    methods,
  };
}

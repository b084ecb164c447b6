import { stepCountsReport } from '../../engine/analysis/history.ts';
import { writeBiom } from '../../engine/formats/biom.ts';
import { type ByteStream, sourceOf } from '../../engine/formats/byte-source.ts';
import { writeVariantsFasta } from '../../engine/formats/fasta.ts';
import { htmlReport } from '../../engine/formats/html-report.ts';
import { writeLongTable } from '../../engine/formats/long-table.ts';
import { nameFiles, TABLE_WITH_NAMES } from '../../engine/formats/name-files.ts';
import { writeReport } from '../../engine/formats/report-csv.ts';
import type { WideTableOptions } from '../../engine/formats/wide-layout.ts';
import { writeWideTable } from '../../engine/formats/wide-table.ts';
import { writeZip } from '../../engine/formats/zip.ts';
import { SHEET_TITLES } from '../../engine/model/sheet-table.ts';
import { methodsText } from '../../engine/recipe/methods.ts';
import type { Recipe } from '../../engine/recipe/recipe.ts';
import type { Context } from '../../engine/tasks/context.ts';
import type { Analysis } from '../project/analysis.ts';
import { type AsOfStep, asOfStep, wholeRecipe } from './as-of-step.ts';
import { commandOf, editedSheets } from './repeat.ts';
import { reportContent } from './report-content.ts';
import { writeWorkflowZip } from './workflow-file.ts';

export interface TableOptions
  extends Required<Pick<WideTableOptions, 'replicates' | 'emptySamples' | 'sumsByVariant' | 'sumsBySample'>> {
  readonly expected: boolean;
}

/** What the user has decided about the files' content. */
export interface ExportSettings {
  /** Of the report. */
  readonly title: string;
  readonly table: TableOptions;
}

export interface ResultOffer {
  readonly group: 'all' | 'table' | 'paper' | 'repeat';
  readonly fileName: string;
  readonly title: string;
  readonly description: string;
}

export interface ResultFile extends ResultOffer {
  write(context: Context, settings: ExportSettings): ByteStream;
}

export interface Results {
  readonly files: readonly ResultFile[];
  /** The paragraph and its references. */
  readonly methods: string;
  /** Arrives at the same table. */
  readonly command: string;
  readonly hasMocks: boolean;
}

function streamOf(text: string): ByteStream {
  return sourceOf('', text).open();
}

function tableFiles({ analysis: { side }, stepId, stage: { table } }: AsOfStep): ResultFile[] {
  const { sampleSheet, mockComposition } = side;
  // Scripts rely on this table's columns, so names that merely came with a file go in a table of their own.
  const isNamedByStep = Boolean(table.names?.length);
  const files: Omit<ResultFile, 'group'>[] = [
    {
      fileName: `${stepId}-table.csv`,
      title: 'Table by sample',
      description: 'A row for each variant or cluster, and a column for each sample.',
      write: (context, { table: options }) =>
        writeWideTable(table, context, {
          ...options,
          sampleSheet,
          taxa: isNamedByStep,
          expected: options.expected ? mockComposition : undefined,
        }),
    },
    {
      fileName: `${stepId}-long-table.csv`,
      title: 'Long table',
      description: 'A row for each occurrence, as vtamR reads it.',
      write: (context) => writeLongTable(table, context),
    },
    {
      fileName: `${stepId}-sequences.fasta`,
      title: 'Sequences',
      description: 'Each sequence of the table, with its total reads.',
      write: (context) => writeVariantsFasta(table, context),
    },
    {
      fileName: `${stepId}-table.biom`,
      title: 'BIOM',
      description: 'The table as BIOM 1, with replicates summed.',
      write: (context) => writeBiom(table, context),
    },
  ];
  for (const file of nameFiles(table, sampleSheet)) {
    if (!isNamedByStep || file.fileName !== TABLE_WITH_NAMES)
      files.push({ ...file, fileName: `${stepId}-${file.fileName}` });
  }
  return files.map((file) => ({ ...file, group: 'table' }));
}

function paperFiles(asOf: AsOfStep): ResultFile[] {
  return [
    {
      group: 'paper',
      fileName: 'report.html',
      title: 'Report',
      description: 'Files, steps, history, controls and methods on one page.',
      write: (_, { title }) => streamOf(htmlReport(reportContent(asOf, title))),
    },
    {
      group: 'paper',
      fileName: 'history.csv',
      title: 'History',
      description: 'The variants, reads and samples that each step leaves.',
      write: (context) => writeReport(stepCountsReport(asOf.history), context),
    },
    {
      group: 'paper',
      fileName: 'methods.txt',
      title: 'Methods',
      description: 'The paragraph below, with its references.',
      write: () => streamOf(methodsText(asOf.methods)),
    },
  ];
}

function recipeFile(recipe: Recipe, offer: Omit<ResultOffer, 'group'>): ResultFile {
  return { ...offer, group: 'repeat', write: () => streamOf(`${JSON.stringify(recipe, null, 2)}\n`) };
}

/** The last is the one that ends in the exported table. */
function recipeFiles({ analysis, stepId, recipe }: AsOfStep): ResultFile[] {
  const whole = recipeFile(wholeRecipe(analysis), {
    fileName: 'recipe.json',
    title: 'Recipe',
    description: 'All steps and their settings, for swarmscope run.',
  });
  if (recipe.steps.length === analysis.recipe.steps.length) return [whole];
  const description = 'Only the steps that lead to this table.';
  return [whole, recipeFile(recipe, { fileName: `${stepId}-recipe.json`, title: 'Recipe to this step', description })];
}

function zipOf(files: readonly ResultFile[], command: string): ResultFile {
  const advice = `To repeat this analysis, put its input files in this folder and run:\n\n${command}\n`;
  return {
    group: 'all',
    fileName: 'swarmscope-results.zip',
    title: 'Everything as one zip',
    description: 'Tables, sequences, BIOM, report, history, methods, and what is needed to repeat the analysis.',
    write(context, settings) {
      // The zip reports the progress, file by file.
      const entries = files.map(({ fileName, write }, done) => {
        const task = context.task.part({ phase: `Packing ${fileName}`, done, total: files.length + 1 });
        return { name: fileName, open: (): ByteStream => write({ ...context, task }, settings) };
      });
      return writeZip([...entries, sourceOf('how-to-repeat.txt', advice)], context.task);
    },
  };
}

function workflowFile(asOf: AsOfStep): ResultFile {
  return {
    group: 'repeat',
    fileName: 'snakemake-workflow.zip',
    title: 'Snakemake workflow',
    description: 'For a server or a cluster: a job for each file or pair of reads, and then the other steps.',
    write: (context, { title }) => writeWorkflowZip(asOf, title, context),
  };
}

export function resultsOf(analysis: Analysis, stepId: string): Results {
  const asOf = asOfStep(analysis, stepId);
  const recipes = recipeFiles(asOf);
  const sheets = editedSheets(analysis).map(
    ({ kind, name, text, copyOf }): ResultFile => ({
      group: 'repeat',
      fileName: name,
      title: copyOf ? 'Tags and primers' : SHEET_TITLES[kind],
      description: `With ${copyOf ? 'any' : 'your'} edits. The command below needs it.`,
      write: () => streamOf(text),
    }),
  );
  const command = commandOf(asOf, recipes[recipes.length - 1].fileName);
  const files = [...tableFiles(asOf), ...paperFiles(asOf), ...recipes, ...sheets];
  const hasMocks = (analysis.side.mockComposition?.rows.length ?? 0) > 0;
  const offered = [zipOf(files, command), ...files, workflowFile(asOf)];
  return { files: offered, methods: methodsText(asOf.methods), command, hasMocks };
}

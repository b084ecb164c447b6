import { z } from 'zod';

export type ParameterValue = number | boolean | string | readonly string[];

/** A parameter matters only while another one has a certain value. */
export type Condition =
  | { readonly parameter: string; readonly is: ParameterValue }
  | { readonly parameter: string; readonly atLeast: number };

interface Wording {
  readonly title: string;
  readonly help: string;
  /** The peer's name for it. */
  readonly peer?: string;
  /** Folded away in the form. */
  readonly advanced?: boolean;
  readonly appliesWhen?: readonly Condition[];
}

interface Range {
  readonly min: number;
  readonly max?: number;
}

export interface Choice<Value extends string = string> {
  readonly value: Value;
  readonly title: string;
}

export interface TableColumn extends Range {
  readonly name: string;
  readonly help: string;
  readonly isWhole?: boolean;
}

interface Lines {
  /** Set if the text is CSV with these columns of numbers, which the form shows as a table. */
  readonly columns?: readonly TableColumn[];
  readonly language?: 'lua';
  /** Set if the peer's flag takes a file that holds the text: a name for that file, such as `script.lua`. */
  readonly file?: string;
}

type Control =
  | ({ readonly control: 'integer' | 'decimal'; readonly default?: number } & Range)
  | { readonly control: 'flag'; readonly default: boolean }
  /** The base name of one of the user's files, or one of `builtIn`. */
  | { readonly control: 'file'; readonly default?: undefined; readonly builtIn?: readonly Choice[] }
  | { readonly control: 'text'; readonly default?: string }
  | { readonly control: 'list'; readonly default?: undefined }
  | ({ readonly control: 'lines'; readonly default?: string } & Lines)
  | { readonly control: 'choice'; readonly default: string; readonly choices: readonly Choice[] };

/** A parameter as plain data, from which the form, the help and the reference are made. */
export type ParameterField = { readonly name: string } & Wording & Control;

const descriptions = new WeakMap<z.ZodType, Wording & Control>();

function described<Schema extends z.ZodType>(schema: Schema, description: Wording & Control): Schema {
  descriptions.set(schema, description);
  return schema;
}

function numberIn({ min, max }: Range, whole: boolean): z.ZodNumber {
  const range = max === undefined ? `of at least ${min}` : `from ${min} to ${max}`;
  const error = `must be a ${whole ? 'whole ' : ''}number ${range}`;
  const schema = z
    .number({ error })
    .min(min, { error })
    .max(max ?? Number.MAX_SAFE_INTEGER, { error });
  return whole ? schema.int({ error }) : schema;
}

export function integer(options: Wording & Range & { readonly default: number }): z.ZodDefault<z.ZodNumber> {
  return described(numberIn(options, true).default(options.default), { control: 'integer', ...options });
}

export function decimal(options: Wording & Range & { readonly default: number }): z.ZodDefault<z.ZodNumber> {
  return described(numberIn(options, false).default(options.default), { control: 'decimal', ...options });
}

export function optionalInteger(options: Wording & Range): z.ZodOptional<z.ZodNumber> {
  return described(numberIn(options, true).optional(), { control: 'integer', ...options });
}

export function optionalDecimal(options: Wording & Range): z.ZodOptional<z.ZodNumber> {
  return described(numberIn(options, false).optional(), { control: 'decimal', ...options });
}

export function optionalText(options: Wording): z.ZodOptional<z.ZodString> {
  return described(z.string({ error: 'must be text' }).optional(), { control: 'text', ...options });
}

export function text(options: Wording & { readonly default: string }): z.ZodDefault<z.ZodString> {
  return described(z.string({ error: 'must be text' }).default(options.default), { control: 'text', ...options });
}

/** Any number of texts, as from a flag that may be repeated. A recipe may give a single one without brackets. */
export function textList(options: Wording): z.ZodType<readonly string[], string | string[] | undefined> {
  const schema = z
    .union([z.array(z.string()), z.string().transform((one) => [one])], { error: 'must be a list of texts' })
    .default([]);
  return described(schema, { control: 'list', ...options });
}

/** Text of several lines, such as a script. */
export function multilineText(options: Wording & Lines & { readonly default: string }): z.ZodDefault<z.ZodString> {
  return described(z.string({ error: 'must be text' }).default(options.default), { control: 'lines', ...options });
}

/** A file that such a parameter names is a side input, and is not loaded as data. */
export function fileName(options: Wording & { readonly builtIn?: readonly Choice[] }): z.ZodOptional<z.ZodString> {
  return described(z.string({ error: "must be a file's name" }).optional(), { control: 'file', ...options });
}

export function flag(options: Wording & { readonly default: boolean }): z.ZodDefault<z.ZodBoolean> {
  const schema = z.boolean({ error: 'must be true or false' }).default(options.default);
  return described(schema, { control: 'flag', ...options });
}

export function choice<const Value extends string>(
  options: Wording & { readonly default: NoInfer<Value>; readonly choices: readonly Choice<Value>[] },
): z.ZodType<Value, Value | undefined> {
  const values = options.choices.map(({ value }) => value);
  const schema = z.literal(values, { error: `must be one of ${values.join(', ')}` });
  return described(schema.prefault(options.default), { control: 'choice', ...options });
}

export function fieldsOf(shape: Readonly<Record<string, z.ZodType>>): ParameterField[] {
  return Object.entries(shape).map(([name, schema]) => {
    const description = descriptions.get(schema);
    if (!description) throw new Error(`Parameter ${name} was not made with a helper from parameters.ts.`);
    return { name, ...description };
  });
}

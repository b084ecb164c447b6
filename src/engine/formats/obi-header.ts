/** What OBITools' attributes say about a record's reads. */
export interface ObiCounts {
  readonly reads?: number;
  readonly bySample?: ReadonlyMap<string, number>;
  /** The one sample that has all its reads, unless `bySample` says otherwise. */
  readonly sample?: string;
  /** The description without the attributes above, which no longer hold once records are merged. */
  readonly rest: string;
}

function readsBySample(value: unknown): Map<string, number> | undefined {
  if (typeof value !== 'object' || value === null) return undefined;
  return new Map(Object.entries(value).map(([sample, reads]) => [sample, Number(reads)]));
}

/** The end of the JSON object that starts the text, or 0. A definition may follow it. */
function objectEnd(text: string): number {
  let depth = 0;
  for (const { 0: token, index } of text.matchAll(/"(?:[^"\\]|\\.)*"|[{}]/g)) {
    if (token === '{') depth++;
    if (token === '}' && --depth === 0) return index + 1;
  }
  return 0;
}

/** Spreadsheets and people put a blank after the brace. */
const JSON_START = /^\{\s*"/;

function jsonFields(text: string): Record<string, unknown> {
  return JSON.parse(text.slice(0, objectEnd(text)));
}

function fromJson(text: string): ObiCounts {
  const { count, merged_sample: merged, ...others } = jsonFields(text);
  const rest = (Object.keys(others).length > 0 ? JSON.stringify(others) : '') + text.slice(objectEnd(text));
  return {
    reads: count === undefined ? undefined : Number(count),
    bySample: readsBySample(merged),
    sample: others.sample === undefined || others.sample === null ? undefined : String(others.sample),
    rest: rest.trim(),
  };
}

const COUNT = /(?:^|[; ] ?)count=([^; ]*)/i;
const MERGED_SAMPLE = /(?:^|[; ] ?)merged_sample=(\{[^{}]*\})/;
const SAMPLE = /(?:^|[; ])sample=([^;=]+);/;

/** OBITools 1 wrote Python's dictionaries, with single quotes and bare numbers for keys. */
function parseDictionary(text: string): unknown {
  return JSON.parse(text.replaceAll("'", '"').replace(/([{,] ?)(\d+):/g, '$1"$2":'));
}

function fromPairs(text: string): ObiCounts {
  const count = COUNT.exec(text)?.[1];
  const merged = MERGED_SAMPLE.exec(text)?.[1];
  return {
    reads: count === undefined ? undefined : Number(count),
    bySample: merged === undefined ? undefined : readsBySample(parseDictionary(merged)),
    sample: SAMPLE.exec(text)?.[1].trim(),
    rest: text
      .replace(COUNT, '')
      .replace(MERGED_SAMPLE, '')
      .replace(/^[; ]+/, ''),
  };
}

/** Reads the text after the id, as JSON or as `key=value;` pairs. Throws a `SyntaxError` on broken JSON. */
export function readObiCounts(description: string): ObiCounts {
  return JSON_START.test(description) ? fromJson(description) : fromPairs(description);
}

/** Every attribute in the text after the id: a number, text, or an object with a value for each sample. */
function readAttributes(description: string): Map<string, unknown> {
  if (JSON_START.test(description)) return new Map(Object.entries(jsonFields(description)));
  const pairs = description.matchAll(/(?<![^;\s])([^;\s=]+)=(\{[^{}]*\}|[^;\s]*)/g);
  return new Map(Array.from(pairs, ([, key, value]) => [key, /^\{.*\}$/.test(value) ? parseDictionary(value) : value]));
}

/** As `readObiCounts`, with the counts of another attribute, such as `weight`. One number is not split among samples. */
export function readCountAttribute(description: string, key: string): ObiCounts {
  const usual = readObiCounts(description);
  const value = readAttributes(description).get(key);
  const rest = usual.rest.replace(/(^|[;\s])size=\d+/i, '');
  if (typeof value === 'object') return { bySample: readsBySample(value), rest };
  const samples = usual.bySample ? [...usual.bySample.keys()] : [usual.sample];
  const reads = value === undefined ? undefined : Number(value);
  return { reads, sample: samples.length === 1 ? samples[0] : undefined, rest };
}

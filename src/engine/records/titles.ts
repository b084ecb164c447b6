import { quoted } from '../wording.ts';
import { asCounts, isMap, jsonOf, parseValue, sortedEntries, textForm, type Value, type ValueMap } from './values.ts';

/** `json` is `{"count":2}`, and `obi` is `count=2;`. */
export type TitleStyle = 'json' | 'obi';

/** What is wrong with a title, as words that follow "The title of this record ". */
export class TitleError extends Error {}

export function isTaxidKey(key: string): boolean {
  return key === 'taxid' || key.endsWith('_taxid');
}

/** The place after the bracket that closes the one at `start`, or 0. */
function closingOf(text: string, start: number, quotes: string): number {
  let [depth, quote] = [0, ''];
  for (let at = start; at < text.length; at++) {
    const sign = text[at];
    if (quote !== '') {
      if (sign === '\\') at++;
      else if (sign === quote) quote = '';
    } else if (quotes.includes(sign)) quote = sign;
    else if (sign === '{' || sign === '[') depth++;
    else if ((sign === '}' || sign === ']') && --depth === 0) return at + 1;
  }
  return 0;
}

function withDefinition(attributes: Map<string, Value>, text: string): Map<string, Value> {
  const parts = [attributes.get('definition') ?? '', text.trim()].map(textForm).filter((part) => part !== '');
  if (parts.length > 0) attributes.set('definition', parts.join(' '));
  else attributes.delete('definition');
  return attributes;
}

function checkJsonAttribute(attributes: Map<string, Value>, key: string, value: Value): void {
  if (key === 'count') {
    if (!Number.isInteger(value)) throw new TitleError('has a count that is not a whole number.');
    attributes.set(key, Math.max(1, Number(value)));
  } else if (key.startsWith('merged_')) {
    const counts = asCounts(value);
    if (!counts || ![...counts.values()].every(Number.isInteger)) {
      throw new TitleError(`has a ${quoted(key)} that is not a map of whole numbers.`);
    }
  } else if (typeof value === 'number' && isTaxidKey(key)) attributes.set(key, String(value));
}

function parseJsonTitle(title: string): Map<string, Value> {
  const whole = title.endsWith('}') ? parseValue(title) : undefined;
  const end = whole === undefined ? closingOf(title, 0, '"') : title.length;
  if (end === 0) return withDefinition(new Map(), title);
  const parsed = whole ?? parseValue(title.slice(0, end));
  if (!isMap(parsed)) throw new TitleError('has attributes that are not valid JSON.');
  const attributes = parsed as Map<string, Value>;
  for (const [key, value] of attributes) checkJsonAttribute(attributes, key, value);
  return end === title.length && !attributes.has('definition')
    ? attributes
    : withDefinition(attributes, title.slice(end));
}

const KEY = /[ \t]*([A-Za-z][\w.:-]*)[ \t]*=[ \t]*/y;
const QUOTED = /'([^']*)'[ \t]*;/y;
const PAIR_END = /[ \t]*;/y;
const NUMBER = /^[+-]?(\d+(\.\d*)?|\.\d+)([eE][+-]?\d+)?$/;

function matchAt(pattern: RegExp, text: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(text);
}

function plainValue(text: string): Value {
  if (NUMBER.test(text) && Number.isFinite(Number(text))) return Number(text);
  if (/^(t|T|true|True|TRUE)$/.test(text)) return true;
  return /^(f|F|false|False|FALSE)$/.test(text) ? false : text;
}

/** Python's spelling, with single quotes and bare numbers for keys. What cannot be read stays text. */
function containerValue(text: string): Value {
  const json = text.replaceAll("'", '"');
  return parseValue(json) ?? parseValue(json.replace(/([{,]\s*)(\d+)\s*:/g, '$1"$2":')) ?? text;
}

/** The value that starts at `at`, and the place after its semicolon. */
function readValue(title: string, at: number): [Value, number] | undefined {
  const inQuotes = title[at] === "'" && matchAt(QUOTED, title, at);
  if (inQuotes) return [inQuotes[1], QUOTED.lastIndex];
  const closing = title[at] === '{' || title[at] === '[' ? closingOf(title, at, `'"`) : 0;
  if (closing > 0 && matchAt(PAIR_END, title, closing)) {
    return [containerValue(title.slice(at, closing)), PAIR_END.lastIndex];
  }
  const semicolon = title.indexOf(';', at);
  return semicolon < 0 ? undefined : [plainValue(title.slice(at, semicolon).trim()), semicolon + 1];
}

function parseObiTitle(title: string): Map<string, Value> {
  const attributes = new Map<string, Value>();
  let at = 0;
  for (let key = matchAt(KEY, title, at); key; key = matchAt(KEY, title, at)) {
    const found = readValue(title, KEY.lastIndex);
    // A colon is only in the name that a weighted merge gives its map.
    if (!found || (key[1].includes(':') && !key[1].startsWith('merged_'))) break;
    attributes.set(key[1], found[0]);
    at = found[1];
  }
  if (attributes.has('count')) checkJsonAttribute(attributes, 'count', attributes.get('count') ?? null);
  return withDefinition(attributes, title.slice(at));
}

/** Reads the trimmed text after a record's id. Free text becomes the attribute `definition`. Throws `TitleError`. */
export function parseTitle(title: string, style?: TitleStyle): Map<string, Value> {
  if (title === '') return new Map();
  if (title[0] === '{' && style !== 'obi') return parseJsonTitle(title);
  return style === 'json' ? withDefinition(new Map(), title) : parseObiTitle(title);
}

function obiValue(value: Value): string {
  if (typeof value === 'object' && value !== null) return jsonOf(value).replaceAll('"', "'");
  const text = textForm(value);
  return text.includes(';') && !text.includes("'") ? `'${text}'` : text;
}

/** The text after a record's id and its blank. */
export function formatTitle(attributes: ValueMap, style: TitleStyle = 'json'): string {
  if (attributes.size === 0) return '';
  if (style === 'json') return jsonOf(attributes);
  const pairs = sortedEntries(attributes).map(([key, value]) =>
    key === 'definition' ? '' : `${key}=${obiValue(value)}; `,
  );
  const definition = textForm(attributes.get('definition') ?? '');
  return (pairs.join('') + (definition && ` ${definition}`)).replace(/[\r\n]+/g, ' ');
}

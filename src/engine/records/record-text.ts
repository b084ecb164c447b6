import type { SequenceRecord } from './record.ts';
import { formatTitle, type TitleStyle } from './titles.ts';
import { jsonOf, type Value } from './values.ts';

const FASTA_WIDTH = 60;

/** Without a last line end. */
export function fastaText({ id, attributes, sequence }: SequenceRecord, style?: TitleStyle): string {
  let text = `>${id} ${formatTitle(attributes, style)}`;
  for (let at = 0; at < sequence.length; at += FASTA_WIDTH) text += `\n${sequence.slice(at, at + FASTA_WIDTH)}`;
  return text;
}

/** With a last line end. */
export function fastqText(record: SequenceRecord, style?: TitleStyle): string {
  return `@${record.id} ${formatTitle(record.attributes, style)}\n${record.sequence}\n+\n${record.qualitiesOrDefault}\n`;
}

/** As an item of the array that the JSON output is. */
export function jsonText({ id, attributes, qualities, sequence }: SequenceRecord): string {
  const parts = new Map<string, Value>().set('id', id).set('sequence', sequence);
  if (attributes.size > 0) parts.set('annotations', attributes);
  if (qualities) parts.set('qualities', qualities);
  return `  ${jsonOf(parts, '  ')}`;
}

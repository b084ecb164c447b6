import { reverseComplement } from '../../records/complement.ts';
import type { SequenceRecord } from '../../records/record.ts';
import { mapRecords } from '../../records/transform.ts';
import { defineObiCommand } from './declare.ts';

function turnPair(record: SequenceRecord): SequenceRecord {
  const { mate } = record;
  return mate ? reverseComplement(record).with({ mate: reverseComplement(mate) }) : reverseComplement(record);
}

export const command = defineObiCommand({
  command: 'obicomplement',
  name: 'reverse-complement',
  title: 'Reverse-complement',
  help: 'Turns every record, and its mate, into the other strand. Qualities are reversed with their bases.',
  parameters: {},
  methods: () => 'Sequences were reverse-complemented as by obicomplement.',
  run: async (records) => ({ data: mapRecords(records, turnPair) }),
});

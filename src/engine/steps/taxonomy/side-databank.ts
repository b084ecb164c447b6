import { readDraft } from '../../databank/draft.ts';
import { UserError } from '../../errors.ts';
import type { ByteSource } from '../../formats/byte-source.ts';
import { sideFile } from '../../import/side-inputs.ts';
import type { Databank } from '../../model/databank.ts';
import { fileName, textList } from '../parameters.ts';
import type { SettingsOf, StepContext } from '../step.ts';

export const databankParameters = {
  reference: fileName({
    title: 'Databank',
    help: 'An archive from the databank builder, or a FASTA file of reference sequences. Its headers may hold lineages or taxids.',
  }),
  taxonomy: fileName({
    title: 'Lineages or taxonomy',
    help: "Only if the FASTA file needs it: a table of ids and lineages, or for taxids vtamR's table, NCBI's taxdump or an OBITools CSV.",
  }),
  ranks: textList({
    title: 'Rank names',
    help: 'One for each rank of the lineages, from the top. By default they follow from the databank.',
    advanced: true,
  }),
};

export type DatabankSettings = SettingsOf<typeof databankParameters>;

interface Loaded {
  readonly taxonomy: ByteSource | undefined;
  readonly key: string;
  readonly databank: Databank;
}

/** So that changing a step's other settings neither reads the databank again nor loses its indexes. */
const loaded = new WeakMap<ByteSource, Loaded>();

/** The databank that a step's parameters name. */
export async function sideDatabank(settings: DatabankSettings, context: StepContext): Promise<Databank> {
  if (!settings.reference)
    throw new UserError('Choose a databank: a FASTA file, or an archive from the databank builder.');
  const reference = sideFile(context.side, settings.reference);
  const taxonomy = settings.taxonomy ? sideFile(context.side, settings.taxonomy) : undefined;
  const key = JSON.stringify([settings.ranks]);
  const known = loaded.get(reference);
  if (known && known.taxonomy === taxonomy && known.key === key) return known.databank;
  const databank = await readDraft(taxonomy ? [reference, taxonomy] : [reference], settings.ranks, context);
  loaded.set(reference, { taxonomy, key, databank });
  return databank;
}

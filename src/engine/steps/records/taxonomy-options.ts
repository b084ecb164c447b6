import type { Records } from '../../model/records.ts';
import { fileName, flag } from '../parameters.ts';
import type { SettingsOf, StepContext } from '../step.ts';

/** Every drop-in takes these. A step has them in its form if its declaration spreads them into its parameters. */
export const taxonomyParameters = {
  taxonomy: fileName({ title: 'Taxonomy', help: 'An NCBI dump or a CSV taxonomy.', peer: '-t, --taxonomy' }),
  rawTaxid: flag({
    title: 'Bare taxids',
    help: 'Writes taxids without their name and rank.',
    peer: '--raw-taxid',
    default: false,
    advanced: true,
  }),
  updateTaxid: flag({
    title: 'Update taxids',
    help: 'Replaces a taxid that has been merged into another.',
    peer: '--update-taxid',
    default: false,
    advanced: true,
  }),
  failOnTaxonomy: flag({
    title: 'Stop at an unknown taxid',
    help: 'Makes an unknown or outdated taxid an error.',
    peer: '--fail-on-taxonomy',
    default: false,
    advanced: true,
  }),
};

export type TaxonomySettings = SettingsOf<typeof taxonomyParameters>;

/** Applied to every command's input, before the command sees it. */
export async function withTaxonomy(
  records: Records,
  _settings: TaxonomySettings,
  _context: StepContext,
): Promise<Records> {
  return records;
}

/** Id, parent, rank and name: a few real taxa, with most of their ancestors left out. */
export const TAXA = [
  ['1', '1', 'no rank', 'root'],
  ['2759', '1', 'domain', 'Eukaryota'],
  ['40674', '2759', 'class', 'Mammalia'],
  ['9604', '40674', 'family', 'Hominidae'],
  ['9605', '9604', 'genus', 'Homo'],
  ['9606', '9605', 'species', 'Homo sapiens'],
  ['9611', '40674', 'genus', 'Canis'],
  ['9612', '9611', 'species', 'Canis lupus'],
  ['9615', '9612', 'subspecies', 'Canis lupus familiaris'],
];

const dmp = (rows: string[][]) => rows.map((row) => `${row.join('\t|\t')}\t|\n`).join('');

/** The old id 77, which is made up, stands for the wolf. */
export const DUMP = {
  'merged.dmp': dmp([['77', '9612']]),
  'names.dmp': dmp(
    TAXA.flatMap(([id, , , name]) => [
      [id, `"${name}" auct.`, '', 'synonym'],
      [id, name, '', 'scientific name'],
    ]),
  ),
  'nodes.dmp': dmp(TAXA.toReversed().map(([id, parent, rank]) => [id, parent, rank, '', '0'])),
};

export const TAXONOMY_CSV = `taxid,parent,taxonomic_rank,scientific_name\n${TAXA.map(
  ([id, parent, rank, name]) => `taxon:${id},taxon:${parent},${rank},${name}\n`,
).join('')}`;

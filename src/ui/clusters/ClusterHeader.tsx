import { Mountain } from 'lucide-react';
import type { ReactElement } from 'react';
import type { ClusterRow } from '../../workers/queries/clusters.ts';
import { formatCount } from '../../workers/shared.ts';
import { useChosenNames } from '../state/names.ts';
import { chooseVariant } from '../state/selection.ts';
import { TaxonName } from '../taxonomy/taxon-column.tsx';
import { describePeak, MEASURES } from './cluster-columns.tsx';
import type { Scope } from './scope.ts';

interface ClusterHeaderProps {
  readonly row: ClusterRow;
  readonly scope: Scope;
}

/** swarm's seven statistics of the chosen cluster, and its flags. */
export function ClusterHeader({ row, scope: { sampleNames, names } }: ClusterHeaderProps): ReactElement {
  const taxon = row.taxa[useChosenNames(names)?.names ?? -1];
  const { seedId, sample, secondPeak, fate } = row;
  return (
    <section className="cluster-header" aria-label="Chosen cluster">
      <div className="cluster-title">
        <h2 className="truncate" title={seedId}>
          {seedId}
        </h2>
        <p className="hint row">
          {secondPeak ? (
            <button
              type="button"
              className="row peak-flag"
              title={describePeak(row)}
              onClick={() => chooseVariant(secondPeak.variant, sample)}
            >
              <Mountain aria-hidden /> Second peak
            </button>
          ) : (
            !fate && !taxon && <span>Seed</span>
          )}
          {taxon && <TaxonName label={taxon} />}
          {sample !== undefined && <span className="truncate">in {sampleNames[sample]}</span>}
          {fate && (
            <span className="truncate" title={fate.text} data-removed={fate.isRemoved}>
              {fate.text}
            </span>
          )}
        </p>
      </div>
      <dl className="figures">
        {MEASURES.map(({ id, title, help }) => (
          <div key={id} title={help}>
            <dt className="hint">{title}</dt>
            <dd>{formatCount(row[id])}</dd>
          </div>
        ))}
      </dl>
    </section>
  );
}

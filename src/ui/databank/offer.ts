import { create } from 'zustand';
import { engine } from '../../workers/client.ts';
import { latestSetup, useProject } from '../state/project.ts';

/** Dropped files that look like a databank. */
export interface Offer {
  readonly files: readonly File[];
  /** Given if they were kept out of the data. */
  readonly readAsData?: () => void;
}

export const useOffer = create<{ readonly offer?: Offer }>(() => ({}));

export function dismissOffer(): void {
  useOffer.setState({ offer: undefined });
}

/** Offers any databank among dropped files, and returns those that are to be read as data. */
export async function withoutDatabank(
  dropped: readonly File[],
  readAsData: (files: readonly File[], isAlone: boolean) => void,
): Promise<readonly File[]> {
  const known = [
    ...latestSetup().files.map(({ file }) => file.name),
    ...(useProject.getState().overview?.sideFiles ?? []),
  ];
  const unknown = dropped.filter(({ name }) => !known.includes(name));
  const found = await engine.findDatabank(unknown);
  if (!found) return dropped;
  const files = found.places.map((place) => unknown[place]);
  const rest = found.isClear ? dropped.filter((file) => !files.includes(file)) : dropped;
  useOffer.setState({
    offer: { files, readAsData: found.isClear ? () => readAsData(files, rest.length === 0) : undefined },
  });
  return rest;
}

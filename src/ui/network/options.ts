import { create } from 'zustand';

export interface NetworkOptions {
  /** `generation`, `fate`, `taxon`, or the title of a grouping of the samples. */
  readonly colour: string;
  /** For a step's own graph: `status` or `generation`. */
  readonly graphColour: string;
  readonly layout: 'radial' | 'force';
  readonly rawLinks: boolean;
  readonly cutLinks: boolean;
}

export const QUICK_OPTIONS = { layout: 'radial', rawLinks: false, cutLinks: false } as const;

/** These stay as they are from one cluster to the next. */
export const useNetworkOptions = create<NetworkOptions>(() => ({
  colour: 'generation',
  graphColour: 'status',
  ...QUICK_OPTIONS,
}));

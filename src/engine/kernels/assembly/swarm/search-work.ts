// Rough times of the parts of a search, where passing over one entry of the pool takes 1. They affect only speed.

export const SCATTERED_ENTRY_WORK: u32 = 3;
export const CANDIDATE_WORK: u32 = 8;
export const COMPARISON_WORK: u32 = 100;
export const PROBE_WORK: u32 = 3;
/** On average: some entries become candidates, and shifts find more than the blocks' frequencies foretell. */
export const WORK_PER_FOUND_ENTRY: u32 = 30;
export const INDEXING_WORK_PER_BLOCK: u32 = 8;

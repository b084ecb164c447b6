export { readSwarmWindow } from './fasta';
export { alignGlobally } from './global-alignment';
export { joinNeighbours } from './halving-join';
export { sketchSequences, tabulateSketches } from './join-sketches';
export { buildPoolIndex, describePoolMembers } from './pool-index';
export { announceGeneration, leavePool, lookAhead, recruitFromPool } from './pool-search';

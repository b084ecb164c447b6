export { readSwarmWindow } from './fasta';
export { alignGlobally } from './global-alignment';
export { joinNeighbours } from './halving-join';
export { buildPoolIndex, describePoolMembers } from './pool-index';
export { announceGeneration, leavePool, lookAhead, recruitFromPool } from './pool-search';

export { readSwarmWindow } from './fasta';
export { alignGlobally } from './global-alignment';
export { joinNeighbours } from './halving-join';
export { sketchSequences, tabulateSketches } from './join-sketches';
export { announceGeneration, lookAhead, recruitFromPool } from './pool-growth';
export { choosePoolBlocks, describePoolMembers, enterPool, leavePool, reservePoolEntries } from './pool-index';

export { filterReads } from './filter';
export { mergePairs } from './merge';

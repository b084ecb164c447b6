export { mergePairs } from './merge';

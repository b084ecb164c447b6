export { internSequences, rehashSequences, sortByLength } from './interning';
export { findPlainIds, findUnlikeNames, readPlainFasta, readPlainFastq } from './records';
export { findLineEnds, moveBytes, skipNucleotides } from './text';

export { internSequences, rehashSequences } from './interning';
export { skipPlainBases } from './plain-bases';
export { findPlainIds, findUnlikeNames, readPlainFasta, readPlainFastq } from './records';
export { findLineEnds, moveBytes, skipNucleotides } from './text';

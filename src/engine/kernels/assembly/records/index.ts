export { gatherDoubles, gatherWords, listMarked, markLengthsOutside } from './choose';
export { splitFasta, splitFastq } from './split';
export { flagUracil } from './survey';
export { writeTitledRecords } from './write';

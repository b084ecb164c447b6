export { gatherDoubles, gatherWords, listMarked, markLengthsOutside } from './choose';
export { splitFasta, splitFastq } from './split';
export { flagUracil } from './uracil';
export { writeTitledRecords } from './write';

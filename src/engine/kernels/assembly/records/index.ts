export { splitFasta, splitFastq } from './split';
export { countTitles, flagUracil } from './survey';
export { writeTitledRecords } from './write';

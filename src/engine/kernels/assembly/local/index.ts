export { searchLocally } from './search';
export { alignWhole } from './whole';
export { indexLocalWords, unpackLocalSubjects } from './word-table';

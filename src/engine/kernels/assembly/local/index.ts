export { searchLocally } from './search';
export { indexLocalWords, unpackLocalSubjects } from './word-table';
export { alignWhole } from './whole';

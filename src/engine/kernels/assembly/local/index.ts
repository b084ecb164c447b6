export { searchLocally } from './search';
export { indexLocalWords, unpackLocalSubjects } from './word-table';

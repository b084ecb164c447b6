export { buildChecksumTables, updateChecksum } from './checksum';
export { inflateStretch } from './job';

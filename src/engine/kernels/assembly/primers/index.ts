export { OligoLink } from './links';
export { OligoPattern } from './patterns';
export { sortReads } from './sorting';

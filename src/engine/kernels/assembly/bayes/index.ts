export { classifyQueries } from './classify';

export { readDemandFile } from './files.js';
export { storedResults } from './study/stored.js';

export { readDemandFile } from './files.js';

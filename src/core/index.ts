export { InputError } from './errors.js';
export { LIMITS } from './limits.js';

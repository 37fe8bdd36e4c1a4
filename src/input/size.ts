import { InputError } from '../core/errors.js';
import { LIMITS } from '../core/limits.js';

/** Refuses a file above the size limit. */
export function checkFileSize(bytes: number): void {
  if (bytes > LIMITS.fileBytes)
    throw new InputError(`the file is larger than the limit of ${LIMITS.fileBytes / 1e6} MB`);
}

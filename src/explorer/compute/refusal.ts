import { InputError } from '../../core/errors.js';

/** The result of `work`, or the library's reason for refusing it. Any other error is a fault, and passes. */
export function attempt<Result>(work: () => Result): Result | InputError {
  try {
    return work();
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}

/** The result of `work`, or nothing if the library refuses it. */
export function ifPossible<Result>(work: () => Result): Result | undefined {
  const result = attempt(work);
  return result instanceof InputError ? undefined : result;
}

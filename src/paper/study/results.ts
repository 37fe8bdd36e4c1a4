import { InputError } from '../../core/errors.js';
import type { Readings } from '../readings/readings.js';
import { STUDY_METHODS, type StudyMethod } from './settings.js';
import type { Study } from './study.js';

/** The long runs that the ledger rests on. `storedResults` in `garma-lotsize/node` gives those of the package. */
export interface StudyResults extends Record<StudyMethod, Study> {
  readings: Readings;
}

export function checkResults(results: StudyResults): void {
  for (const part of [...STUDY_METHODS, 'readings'] as const) {
    const version = results?.[part]?.formatVersion;
    if (version === undefined) throw new InputError(`results.${part} is missing: it is the JSON of lotsize study`);
    if (version !== 1) throw new InputError(`results.${part} has format version ${version}: upgrade garma-lotsize`);
    if (part !== 'readings' && results[part].method !== part) {
      throw new InputError(`results.${part} must be a study under ${part}, but is under ${results[part].method}`);
    }
  }
}

import { InputError } from '../../core/errors.js';
import { caseStudy, type CaseStudy } from '../case-study.js';
import type { Readings } from '../readings/readings.js';
import { STUDY_METHODS, type StudyMethod } from '../study/settings.js';
import type { Study } from '../study/study.js';
import { caseEntries } from './case-entries.js';
import { claimEntries } from './claims.js';
import type { LedgerEntry } from './entry.js';
import { table6Entries, table7Entries } from './study-entries.js';

/** The long runs that the ledger rests on. `storedResults` in `garma-lotsize/node` gives those of the package. */
export interface StudyResults extends Record<StudyMethod, Study> {
  readings: Readings;
}

function checkResults(results: StudyResults): void {
  for (const part of [...STUDY_METHODS, 'readings'] as const) {
    const version = results?.[part]?.formatVersion;
    if (version === undefined) throw new InputError(`results.${part} is missing: it is the JSON of lotsize study`);
    if (version !== 1) throw new InputError(`results.${part} has format version ${version}: upgrade garma-lotsize`);
    if (part !== 'readings' && results[part].method !== part) {
      throw new InputError(`results.${part} must be a study under ${part}, but is under ${results[part].method}`);
    }
  }
}

/** Every printed number of Tables 6, 7 and 9–12 and Eq. (18), and every claim of Section 5, with a verdict. */
export function ledger(results: StudyResults, study: CaseStudy = caseStudy()): LedgerEntry[] {
  checkResults(results);
  const { published, stated, readings } = results;
  return [
    ...table6Entries(published, readings),
    ...table7Entries(stated, published, readings),
    ...caseEntries(study, readings),
    ...claimEntries(results, study),
  ];
}

import { dot } from '../stats/vectors.js';
import { readFutures } from './futures.js';
import type { Problem } from './problem.js';

/** The deterministic problem: one scenario of mean demand, with each random lead time at its mean, rounded. */
export function expectedValueProblem(problem: Problem): Problem {
  const { horizon, probability, demand, leadTime, leadTimes } = readFutures(problem);
  const mean = (rows: ArrayLike<number>[]): number[] =>
    Array.from({ length: horizon }, (_, t) =>
      dot(
        probability,
        rows.map((row) => row[t]),
      ),
    );
  const scenario = {
    probability: 1,
    demand: mean(demand),
    ...(leadTimes && { leadTime: mean(leadTimes).map(Math.round) }),
  };
  return { ...problem, scenarios: [scenario], leadTime, cvarWeight: undefined, cvarLevel: undefined };
}

/**
 * Remembers a stage's last result, or its refusal, for as long as its inputs stay the same. The results of earlier
 * stages are compared by identity, and the settings by value.
 */
export function memo<Inputs extends unknown[], Options, Result>(
  stage: (options: Options, ...inputs: Inputs) => Result,
): (options: Options, ...inputs: Inputs) => Result {
  let last: { key: string; inputs: Inputs; outcome: { result: Result } | { error: unknown } } | undefined;
  return (options, ...inputs) => {
    const key = JSON.stringify(options);
    if (last?.key !== key || last.inputs.some((input, i) => input !== inputs[i])) {
      try {
        last = { key, inputs, outcome: { result: stage(options, ...inputs) } };
      } catch (error) {
        last = { key, inputs, outcome: { error } };
      }
    }
    if ('error' in last.outcome) throw last.outcome.error;
    return last.outcome.result;
  };
}

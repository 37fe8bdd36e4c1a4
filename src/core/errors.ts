/** Input that cannot be used. The message names the cause; the command prints it and exits 2. */
export class InputError extends Error {
  override name = 'InputError';
}

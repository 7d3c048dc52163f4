/** Bad input or usage. The message names the cause and the remedy; the command prints it and exits 2. */
export class InputError extends Error {
  override readonly name = 'InputError';
}

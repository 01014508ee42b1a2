/** Input that cannot be used. The message names the place and the remedy. */
export class InputError extends Error {
  override readonly name = 'InputError';

  /**
   * @param option The option that would settle the matter, or "".
   * @param choices Likely values for it.
   */
  constructor(
    message: string,
    readonly option = '',
    readonly choices: string[] = [],
  ) {
    super(message);
  }
}

const INPUT_ERROR = 'InputError';

/** A fault in what the user supplied. Its message is shown as it stands, so it names the cause and the cure. */
export class InputError extends Error {
  /** What `isInputError` knows it by. */
  override readonly name = INPUT_ERROR;
}

/** Knows an `InputError` by its name, since it may come from a worker thread or a plugin's own copy of the SDK. */
export function isInputError(error: unknown): error is InputError {
  return typeof error === 'object' && error !== null && 'name' in error && error.name === INPUT_ERROR;
}

const INPUT_ERROR = 'InputError';

/** A fault in what the user supplied. Its message is shown as it stands, so it names the cause and the cure. */
export class InputError extends Error {
  override readonly name = INPUT_ERROR;
}

/** Goes by name, because the error may come from a worker thread or a plugin's own copy of the SDK. */
export function isInputError(error: unknown): error is InputError {
  return typeof error === 'object' && error !== null && 'name' in error && error.name === INPUT_ERROR;
}

import { eventually } from '../../apps/server/test/api.ts';

/** As a well-made client does: anything that was not acknowledged is sent again. */
export function untilAcknowledged<Result>(call: () => Promise<Result>): Promise<Result> {
  let failure: unknown;
  return eventually(() =>
    call().then(
      (result) => [result],
      (error) => void (failure = error),
    ),
  ).then(
    ([result]) => result,
    () => Promise.reject(failure),
  );
}

import type { EntityManager, EntitySubscriberInterface, QueryRunner } from 'typeorm';

const waiting = new WeakMap<QueryRunner, Set<() => void>>();

/** Among a data source's subscribers, it makes `afterCommit` work. */
export const COMMIT_SUBSCRIBER: EntitySubscriberInterface = {
  afterTransactionCommit({ queryRunner }): void {
    // A savepoint ends with the same event.
    if (queryRunner.isTransactionActive) return;
    waiting.get(queryRunner)?.forEach((hint) => hint());
    waiting.delete(queryRunner);
  },
};

/** For a hint alone: a crash just after the commit loses the call. */
export function afterCommit({ queryRunner }: EntityManager, hint: () => void): void {
  if (queryRunner) waiting.set(queryRunner, (waiting.get(queryRunner) ?? new Set()).add(hint));
}

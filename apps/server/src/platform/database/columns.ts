import { Column, CreateDateColumn } from 'typeorm';

/** Milliseconds, as JavaScript has them, so that a time read back can serve as a cursor. */
export const TimeColumn = (options: { nullable?: boolean } = {}): PropertyDecorator =>
  Column({ type: 'timestamptz', precision: 3, ...options });

export const CreatedColumn = (): PropertyDecorator => CreateDateColumn({ type: 'timestamptz', precision: 3 });

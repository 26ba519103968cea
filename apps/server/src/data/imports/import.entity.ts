import type { FileSummary, ReadOptions, TagSummary } from '@prodrome/readers';
import { Column, Entity, PrimaryGeneratedColumn } from 'typeorm';
import { CreatedColumn } from '../../platform/database/columns.ts';

/** Where a name in the files goes. Names that are not listed keep their name and unit. */
export interface TagMapping {
  readonly name: string;
  /** Null leaves it out. */
  readonly tag: string | null;
  readonly unit?: string;
}

export interface FileReading {
  readonly name: string;
  readonly error: string | null;
  readonly summary: Omit<FileSummary, 'tags' | 'preview'> | null;
}

/** How an import's files read, with each name's figures summed over them. */
export interface Reading {
  readonly files: readonly FileReading[];
  readonly tags: readonly (TagSummary & { readonly preview: FileSummary['preview'] })[];
}

/** `read` is the sum of the five counts after it. */
export interface Outcome {
  readonly read: number;
  readonly added: number;
  readonly replaced: number;
  readonly unchanged: number;
  readonly repeated: number;
  readonly leftOut: number;
  readonly bad: number;
  readonly skippedLines: number;
  readonly createdTags: number;
}

@Entity('imports')
export class Import {
  @PrimaryGeneratedColumn('uuid') id!: string;
  /** Such as "a.csv and 2 more". */
  @Column('text') fileName!: string;
  @Column('jsonb') files!: { name: string; bytes: number }[];
  /** Where its new tags go. */
  @Column('uuid', { nullable: true }) assetId!: string | null;
  /** Its latest job, from which its status follows. */
  @Column('uuid', { nullable: true }) jobId!: string | null;
  @Column('jsonb') options!: ReadOptions;
  @Column('jsonb') mapping!: TagMapping[];
  @Column('jsonb', { nullable: true, select: false }) reading!: Reading | null;
  @Column('jsonb', { nullable: true }) outcome!: Outcome | null;
  @CreatedColumn() createdAt!: Date;
}

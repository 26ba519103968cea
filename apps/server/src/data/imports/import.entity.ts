import type { FileSummary, ReadOptions, TagSummary } from '@prodrome/readers';
import { Column, Entity, PrimaryGeneratedColumn } from 'typeorm';
import { CreatedColumn, TimeColumn } from '../../platform/database/columns.ts';
import type { ChangedRange } from '../timeseries/sample-columns.ts';

/** Where a name in the files goes. Names that are not listed find their own tag. */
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
  readonly tags: readonly (TagSummary & {
    readonly preview: FileSummary['preview'];
    /** Those that later files state. */
    readonly otherUnits?: readonly string[];
    /** One of its files has another tag whose name differs only so. The two stay distinct. */
    readonly twin?: 'spelling' | 'unit';
  })[];
}

/** Where one name in the files goes. */
export interface Destination {
  readonly name: string;
  readonly tag: string;
  /** Null for a new tag. */
  readonly tagId: number | null;
  readonly assetId: string | null;
  /** The tag's. */
  readonly unit: string;
  /** What values are converted to. It differs from `unit` only where the mapping labels a tag anew. */
  readonly valuesIn: string;
  /** For a file that states none. */
  readonly assumedUnit: string;
  /** For a new tag. */
  readonly importedAs: string | null;
  readonly isForeign: boolean;
  /** Older plans do not say. */
  readonly isEmpty?: boolean;
  /** Null until it is counted. */
  readonly replaced: number | null;
  readonly notices: readonly string[];
  readonly error: string | null;
}

/** What storing an import would do, or did. A name that is left out or has no samples has no destination. */
export interface Plan {
  readonly destinations: readonly Destination[];
  /** Samples for the tags of other assets. */
  readonly foreign: number;
  readonly replaced: number | null;
}

/** An import's samples for one tag, with the unit and description that it filled in, if any. */
export interface WrittenTag extends ChangedRange {
  readonly unit: string;
  readonly description: string;
}

export interface Undoing {
  readonly at: string;
  readonly by: string;
  readonly removed: number;
  readonly restored: number;
  readonly removedTags: number;
  readonly keptTags: readonly string[];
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
  /** Its samples bear this. */
  @Column({ type: 'integer', insert: false, update: false }) number!: number;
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
  @Column('jsonb', { nullable: true, select: false }) plan!: Plan | null;
  @Column('jsonb', { nullable: true }) outcome!: Outcome | null;
  /** These two are set for as long as it can be undone. */
  @Column('jsonb', { nullable: true, select: false }) written!: WrittenTag[] | null;
  @TimeColumn({ nullable: true }) undoUntil!: Date | null;
  @Column('jsonb', { nullable: true }) undone!: Undoing | null;
  @CreatedColumn() createdAt!: Date;
}

import { plural, type Schemas } from '../lib/index.ts';

/** A copy, so that what is imported is what was shown, though the file be saved again meanwhile. */
export const copyOf = async (file: File): Promise<File> => new File([await file.arrayBuffer()], file.name);

export function upload(file: File): { body: { file: string }; bodySerializer: () => FormData } {
  const form = new FormData();
  form.set('file', file);
  return { body: { file: file.name }, bodySerializer: () => form };
}

export const importLabel = ({
  rows,
  badRows,
}: Pick<Schemas['PlantSheetOutcome'], 'rows' | 'badRows'>): string =>
  badRows.length > 0
    ? `Import the ${plural(rows - badRows.length, 'good row')}`
    : `Import ${plural(rows, 'row')}`;

import { BadRequestException, PayloadTooLargeException, applyDecorators } from '@nestjs/common';
import { ApiBody, ApiConsumes } from '@nestjs/swagger';
import { InputError } from '@prodrome/sdk';
import type { FastifyRequest } from 'fastify';
import { buffer } from 'node:stream/consumers';
import type { SheetOutcome } from './plant-sheet.schemas.ts';
import type { SheetFile } from './read-sheet.task.ts';

const MAX_FILE_MIB = 16;
const ROWS_NAMED = 5;

export const TakesSheet = (): MethodDecorator =>
  applyDecorators(
    ApiConsumes('multipart/form-data'),
    ApiBody({
      schema: {
        type: 'object',
        required: ['file'],
        properties: {
          file: { type: 'string', format: 'binary', description: 'The spreadsheet, as CSV or xlsx.' },
        },
      },
    }),
  );

export async function sheetOf(request: FastifyRequest): Promise<SheetFile> {
  const limits = { fileSize: MAX_FILE_MIB * 2 ** 20 };
  const part = request.isMultipart() && (await request.file({ limits, throwFileSizeLimit: false }));
  if (!part) throw new BadRequestException('file: send the spreadsheet as multipart/form-data.');
  const bytes = await buffer(part.file);
  if (part.file.truncated)
    throw new PayloadTooLargeException(
      `A spreadsheet may have ${MAX_FILE_MIB} MiB. Import it a unit at a time.`,
    );
  return { name: part.filename, bytes };
}

export function refuseBadRows(badRows: SheetOutcome['badRows']): void {
  if (badRows.length === 0) return;
  const named = badRows.slice(0, ROWS_NAMED).map(({ line, problem }) => `Line ${line}: ${problem}`);
  const more = badRows.length > ROWS_NAMED ? ` The preview names all ${badRows.length} bad rows.` : '';
  throw new InputError(`Nothing was imported. ${named.join(' ')}${more}`);
}

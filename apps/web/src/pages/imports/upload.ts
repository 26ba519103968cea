import { href, unwrap, type Schemas } from '../../lib/index.ts';

/** Sends files as a draft. It uses XMLHttpRequest, since fetch cannot tell how much has gone. */
export function uploadDraft(
  files: readonly File[],
  assetId: string | undefined,
  onProgress: (share: number) => void,
  signal: AbortSignal,
): Promise<Schemas['ImportDetail']> {
  const form = new FormData();
  // Later files win where times overlap, and names usually sort by date.
  for (const file of files.toSorted((a, b) => a.name.localeCompare(b.name, 'en', { numeric: true })))
    form.append('file', file);
  const request = new XMLHttpRequest();
  request.open('POST', href('/api/v1/imports', { draft: 'true', assetId }));
  request.responseType = 'json';
  request.upload.onprogress = ({ loaded, total }) => onProgress(loaded / total);
  signal.addEventListener('abort', () => request.abort());
  return unwrap(
    new Promise((resolve, reject) => {
      request.onload = () => {
        const response = new Response(null, { status: request.status, statusText: request.statusText });
        resolve({ data: request.response, error: request.response, response });
      };
      request.onerror = () =>
        reject(
          new Error(
            'The upload broke off. Check the connection, and that no other program is changing the files.',
          ),
        );
      request.onabort = () => reject(signal.reason);
      request.send(form);
    }),
  );
}

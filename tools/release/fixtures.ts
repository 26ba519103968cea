import { mkdirSync, readFileSync, readdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { brotliCompressSync, brotliDecompressSync } from 'node:zlib';

export const CHECKOUT = join(import.meta.dirname, '../..');
export const FIXTURES = join(import.meta.dirname, 'fixtures');

/** What one release made. A file whose name ends in `.br` is compressed. */
export class Fixtures {
  readonly folder: string;

  constructor(folder: string) {
    this.folder = folder;
  }

  path(name: string): string {
    return join(this.folder, name);
  }

  read(name: string): Buffer {
    const bytes = readFileSync(this.path(name));
    return name.endsWith('.br') ? brotliDecompressSync(bytes) : bytes;
  }

  write(name: string, content: string | Uint8Array): void {
    mkdirSync(dirname(this.path(name)), { recursive: true });
    writeFileSync(this.path(name), name.endsWith('.br') ? brotliCompressSync(content) : content);
  }

  readJson<Content>(name: string): Content {
    return JSON.parse(this.read(name).toString()) as Content;
  }

  writeJson(name: string, content: unknown): void {
    this.write(name, JSON.stringify(content));
  }
}

export const releases = (): [version: string, fixtures: Fixtures][] =>
  readdirSync(FIXTURES).map((version) => [version, new Fixtures(join(FIXTURES, version))]);

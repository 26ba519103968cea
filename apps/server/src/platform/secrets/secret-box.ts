import { Injectable } from '@nestjs/common';
import { InputError } from '@prodrome/sdk';
import { createCipheriv, createDecipheriv, hkdfSync, randomBytes } from 'node:crypto';
import { existsSync, linkSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Settings } from '../settings/settings.ts';

const CIPHER = 'aes-256-gcm';
const FORMAT = 'v1';

/** Encrypts the secrets that must be read back, such as a connector's password. The key is never in the database. */
@Injectable()
export class SecretBox {
  private derived?: Buffer;

  constructor(private readonly settings: Settings) {}

  seal(secret: string): string {
    const nonce = randomBytes(12);
    const cipher = createCipheriv(CIPHER, this.key(), nonce);
    const sealed = Buffer.concat([cipher.update(secret, 'utf8'), cipher.final()]);
    return [FORMAT, ...[nonce, cipher.getAuthTag(), sealed].map((part) => part.toString('base64url'))].join(
      '.',
    );
  }

  open(text: string): string {
    const [nonce, tag, sealed] = text
      .split('.')
      .slice(1)
      .map((part) => Buffer.from(part, 'base64url'));
    const key = this.key();
    try {
      const decipher = createDecipheriv(CIPHER, key, nonce, { authTagLength: 16 }).setAuthTag(tag);
      return Buffer.concat([decipher.update(sealed), decipher.final()]).toString('utf8');
    } catch {
      throw new InputError(
        'A stored secret was encrypted with another key. Give every process the same PRODROME_SECRET_KEY, or enter the secret again.',
      );
    }
  }

  private key(): Buffer {
    return (this.derived ??= Buffer.from(
      hkdfSync('sha256', this.settings.secretKey ?? this.keyFromFile(), '', 'prodrome stored secrets', 32),
    ));
  }

  private keyFromFile(): string {
    const file = join(this.settings.dataDir, 'secret-key');
    if (!existsSync(file)) {
      mkdirSync(this.settings.dataDir, { recursive: true });
      const draft = `${file}.${process.pid}`;
      writeFileSync(draft, `${randomBytes(32).toString('hex')}\n`, { mode: 0o600 });
      try {
        // A link appears whole or not at all, and fails if another process has made the key first.
        linkSync(draft, file);
      } catch (error) {
        if (!existsSync(file)) throw error;
      } finally {
        rmSync(draft);
      }
    }
    return readFileSync(file, 'utf8').trim();
  }
}

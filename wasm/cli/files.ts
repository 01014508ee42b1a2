import { copyFileSync, openAsBlob, readFileSync, statSync } from 'node:fs';
import { InputError, type InputFile } from '../api/index.js';

/** Larger files are read piece by piece. */
const SMALL_FILE_BYTES = 1 << 23;

const REASONS: Record<string, string> = {
  ENOENT: 'there is no such file or folder. Check the path',
  EISDIR: 'it is a folder. Name a file',
  EACCES: 'permission is denied. Check its rights',
};

function refuse(path: string, verb: string, error: unknown): never {
  const { code = '', message } = error as NodeJS.ErrnoException;
  throw new InputError(`${path} cannot be ${verb}: ${REASONS[code] ?? message}.`);
}

/** "-" is standard input. */
export function openFiles(paths: string[]): Promise<InputFile[]> {
  return Promise.all(
    paths.map(async (path) => {
      try {
        if (path === '-') return { name: 'standard input', data: readFileSync(0) };
        return { name: path, data: statSync(path).size > SMALL_FILE_BYTES ? await openAsBlob(path) : readFileSync(path) };
      } catch (error) {
        return refuse(path, 'read', error);
      }
    }),
  );
}

export function writePage(path: string): void {
  try {
    copyFileSync(new URL('../../index.html', import.meta.url), path);
  } catch (error) {
    refuse(path, 'written', error);
  }
}

export function packageVersion(): string {
  return (JSON.parse(readFileSync(new URL('../../../package.json', import.meta.url), 'utf8')) as { version: string }).version;
}

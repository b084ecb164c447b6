/** Bytes that go at the end of a file. The pieces of several files may alternate. */
export interface FilePiece {
  readonly path: string;
  readonly bytes: Uint8Array;
}

/** Users' text as one part of a path, which can name neither a folder above nor one below, on any system. */
export function safeFileName(text: string): string {
  const name = text.replace(/[\p{Cc}/\\:*?"<>|]/gu, '_');
  return /^\.*$/.test(name) ? '_'.repeat(Math.max(1, name.length)) : name;
}

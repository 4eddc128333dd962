export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}

export function hasBytesAt(bytes: Uint8Array, offset: number, expected: readonly number[]): boolean {
  return expected.every((byte, index) => bytes[offset + index] === byte);
}

/** A character for each byte. For signatures and short names only: `SourceText` decodes text. */
export function charactersOf(bytes: Uint8Array): string {
  return String.fromCharCode(...bytes);
}

/** Each file, followed by those inside it if it is an archive. */
export function withMembers<File extends { readonly members?: readonly File[] }>(files: readonly File[]): File[] {
  return files.flatMap((file) => [file, ...withMembers(file.members ?? [])]);
}

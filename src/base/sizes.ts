export const MB = 2 ** 20;

export function megabytes(bytes: number): string {
  return `${Math.ceil(bytes / MB)} MB`;
}

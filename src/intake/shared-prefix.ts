/** The longest start that all the names share and that ends in `separator`. */
export function sharedPrefix(names: readonly string[], separator: string): string {
  let prefix = names[0] ?? '';
  for (const name of names) while (!name.startsWith(prefix)) prefix = prefix.slice(0, -1);
  return prefix.slice(0, prefix.lastIndexOf(separator) + 1);
}

/** A word that a POSIX shell reads back as it is. */
export function shellQuoted(word: string): string {
  return /^[\w@%+:,./-][\w@%+=:,./-]*$/.test(word) ? word : inSingleQuotes(word);
}

export function inSingleQuotes(word: string): string {
  return `'${word.replaceAll("'", "'\\''")}'`;
}

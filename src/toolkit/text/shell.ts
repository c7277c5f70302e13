/** Quotes a word, if necessary, so that a POSIX shell reads it back as it is. */
export function shellQuoted(word: string): string {
  return /^[\w@%+:,./-][\w@%+=:,./-]*$/.test(word) ? word : inSingleQuotes(word);
}

export function inSingleQuotes(word: string): string {
  return `'${word.replaceAll("'", "'\\''")}'`;
}

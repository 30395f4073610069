/** A command for a POSIX shell, with every word quoted that needs it. */
export function commandLine(...words: string[]): string {
  const quoted = words.map((word) =>
    /^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`,
  );
  return ['npx', 'peclet', ...quoted].join(' ');
}

export function checkCommand(id: string, tier: string, ...flags: string[]): string {
  return commandLine('check', id, ...(tier === 'full' ? ['--tier', 'full'] : []), ...flags);
}

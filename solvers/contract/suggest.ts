import { closest } from 'fastest-levenshtein';

/** "unknown solver "finte-volume"; did you mean "finite-volume"?", with the choices when they are few. */
export function unknownName(what: string, name: string, known: readonly string[]): string {
  const shown = JSON.stringify(name.length > 60 ? `${name.slice(0, 60)}…` : name);
  if (known.length === 0) return `unknown ${what} ${shown}; there is none to choose from here`;
  const choices = known.length > 1 && known.length <= 14 ? ` (known: ${known.join(', ')})` : '';
  return `unknown ${what} ${shown}; did you mean "${closest(name.slice(0, 60), known)}"?${choices}`;
}

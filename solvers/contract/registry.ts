import { InputError } from './errors.js';
import { unknownName } from './suggest.js';

export interface Registry<T> {
  readonly names: readonly string[];
  load(name: string): Promise<T>;
}

/** A table of modules by name, each imported only when it is first wanted. */
export function lazyRegistry<T>(
  what: string,
  modules: Record<string, () => Promise<{ default: T }>>,
): Registry<T> {
  const names = Object.keys(modules).sort();
  return {
    names,
    async load(name) {
      if (!Object.hasOwn(modules, name)) throw new InputError(unknownName(what, name, names));
      return (await modules[name]()).default;
    },
  };
}

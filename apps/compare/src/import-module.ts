/** This file is bundled apart, because a script that is compiled from V8's code cache cannot call import(). */
export function importModule(url: string): Promise<{ default?: unknown }> {
  return import(url);
}

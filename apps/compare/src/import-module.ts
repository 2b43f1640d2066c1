// This file is bundled apart, because a script that is compiled from V8's code cache cannot call import().
import { existsSync, realpathSync } from 'node:fs';
import { register } from 'node:module';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';

const HOOK = `
let parentURL;
export const initialize = (url) => void (parentURL = url);
export async function resolve(specifier, context, next) {
  try {
    return await next(specifier, context);
  } catch (error) {
    if (error.code !== 'ERR_MODULE_NOT_FOUND' || !specifier.startsWith('@thermolag/')) throw error;
    return next(specifier, { ...context, parentURL }).catch(() => Promise.reject(error));
  }
}`;

function seesCore(path: string): boolean {
  const folder = dirname(path);
  return folder !== path && (existsSync(join(folder, 'node_modules/@thermolag/core')) || seesCore(folder));
}

/** A module that has no Thermolag packages around it borrows those around the program, as in a checkout. */
export function importModule(path: string): Promise<{ default?: unknown }> {
  if (!seesCore(realpathSync(path)) && seesCore(__filename))
    register(`data:text/javascript,${encodeURIComponent(HOOK)}`, { data: pathToFileURL(__filename).href });
  return import(pathToFileURL(path).href);
}

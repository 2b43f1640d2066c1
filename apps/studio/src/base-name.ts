/** A browser does not tell the folder of a dropped file, so files are matched by this. */
export const baseName = (path: string): string => path.replace(/^.*[\\/]/, '');

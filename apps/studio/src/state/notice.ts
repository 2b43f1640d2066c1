import { signal } from '@preact/signals';

/** A remark to the user, which stays until it is dismissed. */
export const notice = signal<string | undefined>(undefined);

/** Where there are process groups, a plugin's process leads one, which holds the programs that it starts. */
export const HAS_GROUPS = process.platform !== 'win32';

export function killWithChildren(pid: number): void {
  try {
    process.kill(HAS_GROUPS ? -pid : pid, 'SIGKILL');
  } catch {
    // They have ended already.
  }
}

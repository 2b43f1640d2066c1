/** Drops what is printed until the returned function is called. A `write` that was kept meanwhile then works again. */
export function mute(): () => void {
  let isMuted = true;
  for (const stream of [process.stdout, process.stderr]) {
    const write = stream.write.bind(stream) as (...parts: unknown[]) => boolean;
    stream.write = (text: unknown, ...rest: unknown[]) => write(isMuted ? '' : text, ...rest);
  }
  return () => void (isMuted = false);
}

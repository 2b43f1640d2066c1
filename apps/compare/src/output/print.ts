export function print(text: string): void {
  process.stdout.write(`${text}\n`);
}

export function printJson(value: unknown, indent?: number): void {
  print(JSON.stringify(value, null, indent));
}

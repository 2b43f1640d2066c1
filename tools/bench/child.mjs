// Runs one benchmark for index.mjs.
const { default: benchmark } = await import(`./${process.argv[2]}.mjs`);
process.send(await benchmark(), () => process.disconnect());

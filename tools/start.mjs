// `npm start -- ARGS` is `thermolag ARGS`, run in the folder where it was typed. Alone, it compares every method.
process.chdir(process.env.INIT_CWD ?? '.');
if (process.argv.length === 2) process.argv.push('compare', 'gold-film', '--out', 'results');
await import('../apps/compare/bin/thermolag.js');

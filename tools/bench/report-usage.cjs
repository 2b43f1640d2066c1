// Preloaded by start-up.mjs: at exit, writes what the process used to file descriptor 3.
const { writeSync } = require('node:fs');

process.on('exit', () => writeSync(3, JSON.stringify(process.resourceUsage())));

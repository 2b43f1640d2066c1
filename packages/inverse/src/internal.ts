// For Thermolag's own programs. It may change with any release.
export { withoutMelting } from './plan/melting.js';
export { describeField, describeParameter } from './plan/words.js';

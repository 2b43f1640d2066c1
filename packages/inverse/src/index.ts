export * from './bounds/index.js';
export * from './fit/index.js';
export * from './plan/index.js';
export * from './sweep/index.js';

import { messageOf } from '@thermolag/compare/src/failure.js';
import { render } from 'preact';
import { loadWorkerScript } from './lane.js';
import { startSaving } from './state/document.js';
import { openFirst } from './state/opening.js';
import { startReading } from './state/reading.js';
import { startSolving } from './state/runs.js';
import { App } from './ui/app.js';

try {
  await Promise.all([loadWorkerScript(), openFirst()]);
  startSaving();
  startReading();
  startSolving();
  document.body.replaceChildren();
  render(<App />, document.body);
} catch (error) {
  document.body.textContent = `Thermolag Studio could not start. ${messageOf(error)}`;
}

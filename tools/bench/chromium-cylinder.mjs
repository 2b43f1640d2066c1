import { fem } from '../../packages/fem-wavelet/dist/index.js';
import { caseRow } from './case.mjs';

const peer = { name: 'FEniCSx', modules: ['dolfinx'], script: 'fenicsx_peer.py', args: [] };

export default async function chromiumCylinder() {
  return [await caseRow({ name: 'chromium-cylinder', method: fem, tolerance: 1e-5, peer, target: 3 })];
}

// The field as a time series for ParaView: an unstructured grid (.vtu) for each output time, and a list of them (.pvd).
import { endianness } from 'node:os';
import { deflateSync } from 'node:zlib';
import type { Problem, Solution } from '@thermolag/core';
import { DISPLACEMENTS } from '@thermolag/core/internal';
import { withVonMises } from '../mechanics.js';
import { samplePoints, timesOf, type Samples } from '../sampling.js';
import { vtkGridOf, type VtkGrid } from './vtk-grid.js';

export const VTK_SERIES = 'field.pvd';

const FORMAT = 1;

const TENSOR = ['sxx', 'syy', 'szz', 'sxy', 'syz', 'sxz'];

/** One zlib block, after a header that gives the number of blocks, their size, the last one's, and the packed size. */
function dataArray(name: string, values: Float64Array | Int32Array | Uint8Array, components = 1): string {
  const packed = deflateSync(values);
  const header = Buffer.from(Uint32Array.of(1, values.byteLength, values.byteLength, packed.length).buffer);
  const type = values instanceof Float64Array ? 'Float64' : values instanceof Int32Array ? 'Int32' : 'UInt8';
  const shape = components > 1 ? ` NumberOfComponents="${components}"` : '';
  const content = header.toString('base64') + packed.toString('base64');
  return `<DataArray type="${type}" Name="${name.replace(/\W/g, '_')}"${shape} format="binary">${content}</DataArray>`;
}

function vtkFile(type: string, content: string): string {
  const order = endianness() === 'LE' ? 'LittleEndian' : 'BigEndian';
  return `<?xml version="1.0"?>
<VTKFile type="${type}" version="0.1" byte_order="${order}" compressor="vtkZLibDataCompressor" thermolag_format="${FORMAT}">
<${type}>
${content}
</${type}>
</VTKFile>
`;
}

/** The part of a file that is the same at every time, left open for the fields. */
function openPiece({ points, cells }: VtkGrid): string {
  const positions = Float64Array.from(points.flatMap(([x, y = 0, z = 0]) => [x, y, z]));
  let end = 0;
  const offsets = Int32Array.from(cells, ({ corners }) => (end += corners.length));
  return `<Piece NumberOfPoints="${points.length}" NumberOfCells="${cells.length}">
<Points>${dataArray('Points', positions, 3)}</Points>
<Cells>
${dataArray('connectivity', Int32Array.from(cells.flatMap(({ corners }) => corners)))}
${dataArray('offsets', offsets)}
${dataArray(
  'types',
  Uint8Array.from(cells, ({ type }) => type),
)}
</Cells>`;
}

/** Each field alone. With mechanics also the vector that ParaView warps by, and the tensor in VTK's order. */
function pointData(samples: Samples): string {
  const arrays = Object.entries(withVonMises(samples)).map(([field, values]) =>
    dataArray(field, Float64Array.from(values)),
  );
  const joined = (name: string, fields: readonly string[]): string => {
    const values = samples[fields[0]].flatMap((_, i) => fields.map((field) => samples[field][i]));
    return dataArray(name, Float64Array.from(values), fields.length);
  };
  if (samples.sxx) arrays.push(joined('displacement', DISPLACEMENTS), joined('stress', TENSOR));
  const roles = `Scalars="${samples.T ? 'T' : 'vonMises'}"${samples.sxx ? ' Vectors="displacement" Tensors="stress"' : ''}`;
  return `<PointData ${roles}>\n${arrays.join('\n')}\n</PointData>`;
}

/** With vessels, z takes the place of time. The list comes last, so that it names only files that exist. */
export function* vtkFiles(problem: Problem, solution: Solution): Generator<{ name: string; content: string }> {
  const grid = vtkGridOf(problem, solution);
  const piece = openPiece(grid);
  const entries: string[] = [];
  for (const [i, time] of timesOf(solution).entries()) {
    const name = `field-${String(i).padStart(4, '0')}.vtu`;
    yield {
      name,
      content: vtkFile(
        'UnstructuredGrid',
        `${piece}\n${pointData(samplePoints(solution, grid.reads, time))}\n</Piece>`,
      ),
    };
    entries.push(`<DataSet timestep="${time}" file="${name}"/>`);
  }
  yield { name: VTK_SERIES, content: vtkFile('Collection', entries.join('\n')) };
}

// The field as a time series for ParaView: an unstructured grid (.vtu) for each output time, and a list of them (.pvd).
import { endianness } from 'node:os';
import { deflateSync } from 'node:zlib';
import type { Problem, Solution } from '@thermolag/core';
import { samplingAxes, type SamplingAxis } from '@thermolag/core/internal';
import type { LayeredGeometry } from '@thermolag/core/toolkit';
import { gridPoints, samplePoints } from '../sampling.js';

export const VTK_SERIES = 'field.pvd';

const FORMAT = 1;

/** In one, two and three dimensions: the cells along each axis, and VTK's line, quadrilateral and hexahedron. */
const CELLS = [120, 80, 30];
const CELL_TYPES = [3, 9, 12];

/** VTK's order of corners; bit i is set at the upper end of axis i. */
const CORNERS = [0b000, 0b001, 0b011, 0b010, 0b100, 0b101, 0b111, 0b110];

/** About the most points in all files together. A long series gets a coarser grid. */
const MOST_POINTS = 1e6;
const LEAST_CELLS = 12;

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

/** Each cell's points. No cell joins the two sides of an interface. */
function cellsOf(axes: readonly SamplingAxis[]): number[][] {
  const starts = axes.map(({ nodes }) => [...nodes.keys()].filter((i) => nodes[i] < nodes[i + 1]));
  const pointAt = (start: readonly number[], corner: number): number =>
    start.reduceRight((index, i, axis) => index * axes[axis].nodes.length + i + ((corner >> axis) & 1), 0);
  return gridPoints(starts).map((start) => CORNERS.slice(0, 2 ** axes.length).map((corner) => pointAt(start, corner)));
}

/** The part of a file that is the same at every time, left open for the fields. */
function openPiece(axes: readonly SamplingAxis[]): string {
  const points = gridPoints(axes.map(({ nodes }) => nodes));
  const cells = cellsOf(axes);
  const positions = Float64Array.from(points.flatMap(([x, y = 0, z = 0]) => [x, y, z]));
  const offsets = Int32Array.from(cells, (corners, i) => (i + 1) * corners.length);
  return `<Piece NumberOfPoints="${points.length}" NumberOfCells="${cells.length}">
<Points>${dataArray('Points', positions, 3)}</Points>
<Cells>
${dataArray('connectivity', Int32Array.from(cells.flat()))}
${dataArray('offsets', offsets)}
${dataArray('types', new Uint8Array(cells.length).fill(CELL_TYPES[axes.length - 1]))}
</Cells>`;
}

/** Of a layered shape. The list comes last, so that it names only files that exist. */
export function* vtkFiles(problem: Problem, solution: Solution): Generator<{ name: string; content: string }> {
  const geometry = problem.geometry as LayeredGeometry;
  const times = problem.time ? solution.times : [0];
  const dimensions = geometry.extent.length;
  const affordable = Math.max(LEAST_CELLS, (MOST_POINTS / times.length) ** (1 / dimensions));
  const axes = samplingAxes(problem, geometry, Math.min(CELLS[dimensions - 1], affordable));
  const points = gridPoints(axes.map(({ reads }) => reads));
  const piece = openPiece(axes);
  const entries: string[] = [];
  for (const [i, time] of times.entries()) {
    const name = `field-${String(i).padStart(4, '0')}.vtu`;
    const fields = Object.entries(samplePoints(solution, points, time));
    const arrays = fields.map(([field, values]) => dataArray(field, Float64Array.from(values))).join('\n');
    yield {
      name,
      content: vtkFile('UnstructuredGrid', `${piece}\n<PointData Scalars="T">\n${arrays}\n</PointData>\n</Piece>`),
    };
    entries.push(`<DataSet timestep="${time}" file="${name}"/>`);
  }
  yield { name: VTK_SERIES, content: vtkFile('Collection', entries.join('\n')) };
}

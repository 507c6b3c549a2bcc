// Small files written out by hand, so that the reader is tested apart from the writer.
import * as K from 'tscade';

const SECTIONS = ['Locations', 'Curve2ds', 'Curves', 'Polygon3D', 'PolygonOnTriangulations', 'Surfaces', 'Triangulations', 'TShapes']; // prettier-ignore

/** The record of a shape: its word, its geometry and its parts. */
export const record = (word, geometry = '', parts = '') => `${word}\n${geometry}\n0101000\n${parts} *`;

/** A vertex at some coordinates. */
export const vertex = (xyz = '0 0 0', parameters = '') => record('Ve', `1e-07\n${xyz}\n${parameters}0 0`);

/** A file with these records in its sections. It is of one vertex unless it has `TShapes`. */
export function file(records, { version = 3, whole = '+1 0' } = {}) {
  const all = { TShapes: [vertex()], ...records };
  const sections = SECTIONS.flatMap((name) => [`${name} ${all[name]?.length ?? 0}`, ...(all[name] ?? [])]);
  return ['DBRep_DrawableShape', '', `CASCADE Topology V${version}, (c) Open Cascade`, ...sections, whole, ''].join(
    '\n',
  );
}

/** The message with which some data is refused. Anything but a `FormatError` is thrown on. */
export function refusal(data) {
  try {
    K.BRepTools.Read(data);
  } catch (error) {
    if (error instanceof K.FormatError) return error.message;
    throw error;
  }
  return 'not refused';
}

/** A shape written and read again. */
export const throughFile = (shape, options?) => K.BRepTools.Read(K.BRepTools.Write(shape, options));

import { checkBoolean, checkOptions, reject } from '../../standard/checks.js';
import type { Shape } from '../../topo/shape.js';
import { millimetresIn, unitOfSize } from '../units.js';
import { DRAWING_KEYS, drawingOf, type DrawingLayer, type DrawingOptions } from './drawing.js';
import { dxfDocument, type DxfLayer } from './dxf-document.js';
import { entitiesOf } from './dxf-entities.js';

/** How to write DXF. */
export interface DxfOptions extends DrawingOptions {
  /** Whether lines and arcs that follow each other become one `LWPOLYLINE`, as by default, or each a `LINE` or an `ARC`. */
  readonly polylines?: boolean;
}

/** The values of `$INSUNITS`. */
// prettier-ignore
const UNIT_CODES: Readonly<Record<string, number | undefined>> = {
  inch: 1, foot: 2, mile: 3, mm: 4, cm: 5, m: 6, km: 7, mil: 9, yard: 10, nm: 12, um: 13, dm: 14,
};

const MAX_LAYER_NAME = 255;

/**
 * Drawings in AutoCAD's exchange format.
 * @namespace
 */
export const DXF = {
  /**
   * The text of a DXF file, of the 2004 version, with the edges of a planar shape or of several layers. Lines, arcs,
   * ellipses and splines are exact. Throws a `ConstructionError` if they are not in one plane.
   */
  Write(shape: Shape | readonly DrawingLayer[], options: DxfOptions = {}): string {
    const { unit = 'mm', polylines = true } = checkOptions('options', options, [...DRAWING_KEYS, 'polylines']);
    const unitCode = UNIT_CODES[unitOfSize(millimetresIn(unit))] ?? reject('unit', unit, 'one that has a name');
    checkBoolean('polylines', polylines);
    const drawing = drawingOf(shape, options);
    const layers = drawing.layers.map(({ name = '0', color, figures }, i): DxfLayer => ({
      name: layerName(`layers[${i}].name`, name),
      color,
      entities: figures.flatMap(({ paths }) => paths.flatMap((path) => entitiesOf(path, polylines, drawing.tolerance))),
    }));
    return dxfDocument(layers, drawing.box, unitCode);
  },
} as const;

/** A name as the file spells it, in ASCII. The format has no way to write the characters that are refused. */
function layerName(label: string, name: string): string {
  if (name.length > MAX_LAYER_NAME || name !== name.trim() || /[<>/\\":;?*|=,`\p{Cc}]/u.test(name)) {
    reject(
      label,
      name,
      `at most ${MAX_LAYER_NAME} characters, with no space at an end, no control character and none of <>/\\":;?*|=,\``,
    );
  }
  // The caret is spelt out too, as it would start the code of a control character.
  return name.replace(/[^ -\]_-~]/g, (unit) => `\\U+${unit.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}`);
}

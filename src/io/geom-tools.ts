import { ParametricCurve, type Curve, type Curve2d } from '../geom/curves/curve.js';
import { Surface } from '../geom/surfaces/surface.js';
import { checkOneOf, reject } from '../standard/checks.js';
import { withRecord } from './brep/exact-curve.js';
import { readCurve, readCurve2d, readSurface } from './brep/read-geometry.js';
import { scan, type Scanner } from './brep/scanner.js';
import { plainText, textOf } from './brep/source.js';
import { curveRecord, surfaceRecord } from './brep/write-geometry.js';
import type { FileContents } from './bytes.js';

/** The class of each kind of geometry that `GeomTools` reads. */
export interface GeometryOfKind {
  curve: Curve;
  curve2d: Curve2d;
  surface: Surface;
}

type Kind = keyof GeometryOfKind;

const KINDS: readonly Kind[] = ['curve', 'curve2d', 'surface'];

/** The names of the sections of a .brep file. */
const HEADINGS = { curve: 'Curves', curve2d: 'Curve2ds', surface: 'Surfaces' } as const;

/** A record starts with the number of its kind. */
const BARE_RECORD = /^[\s\xc2]*\d+[\s\xc2]/;

/** The curve or surface in a text from `Write`. Throws a `FormatError` that names the line if the text is damaged. */
function Read(data: FileContents): Curve | Curve2d | Surface;
/** The same for one kind, which may also come as OCCT's `GeomTools::Write` gives it: without the heading. */
function Read<K extends Kind>(data: FileContents, kind: K): GeometryOfKind[K];
function Read(data: FileContents, kind?: Kind): Curve | Curve2d | Surface {
  if (kind !== undefined) checkOneOf('kind', kind, KINDS);
  const bytes = plainText(data);
  const isBare = kind !== undefined && BARE_RECORD.test(textOf(bytes, 0, 256));
  return scan(bytes, 0, (scanner) => {
    const readRecord = { curve: readCurve, curve2d: readCurve2d, surface: readSurface }[
      isBare ? kind : readHeading(scanner, kind)
    ];
    const geometry = readRecord(scanner);
    return scanner.peek() < 0 ? geometry : scanner.expected('the end of the text');
  });
}

const exactRecord = (curve: Curve | Curve2d): string => curveRecord(withRecord(curve));

function readHeading(scanner: Scanner, wanted: Kind | undefined): Kind {
  const found = KINDS.find((kind) => scanner.accept(HEADINGS[kind]));
  if (!found) return scanner.expected('the header "Curves", "Curve2ds" or "Surfaces"');
  if (wanted && found !== wanted) throw scanner.error(`expected a ${wanted}, but found a ${found}`);
  scanner.integer('the number of records', 1, 1);
  return found;
}

/**
 * Curves and surfaces as text, to store them or to send them to a worker. The text is a section of a .brep file.
 * @namespace
 */
export const GeomTools = {
  /**
   * A 2D or 3D curve or a surface as text, in the fewest digits that read back to the same numbers. Throws a
   * `DomainError` for a curve that has no closed form, such as a `UserCurve`, which no text can hold whole.
   */
  Write(geometry: Curve | Curve2d | Surface): string {
    if (geometry instanceof Surface) return `${HEADINGS.surface} 1\n${surfaceRecord(geometry, exactRecord)}\n`;
    if (!(geometry instanceof ParametricCurve)) return reject('geometry', geometry, 'a curve or a surface');
    return `${HEADINGS[geometry.Dimension() === 2 ? 'curve2d' : 'curve']} 1\n${exactRecord(geometry)}\n`;
  },

  Read,
} as const;

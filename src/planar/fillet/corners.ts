// What a caller may ask to have done to corners.
import { checkArray, checkOptions, checkPositive, reject } from '../../standard/checks.js';
import { ConstructionError } from '../../standard/errors.js';
import { ShapeMap } from '../../topo/shape-map.js';
import { checkShapeOf, type Edge, type Vertex } from '../../topo/shape.js';

/** What becomes of a corner: a fillet of this radius, or a chamfer this far along each edge. A number is a radius. */
export type CornerSize = number | { readonly radius: number } | { readonly chamfer: number };

/**
 * A corner with a size of its own. An uneven chamfer is `chamfer` along `edge`, and either `otherChamfer` along the
 * other edge, or at an `angle` to `edge`.
 */
export type Corner =
  | { readonly vertex: Vertex; readonly radius: number }
  | { readonly vertex: Vertex; readonly chamfer: number }
  | { readonly vertex: Vertex; readonly chamfer: number; readonly edge: Edge; readonly otherChamfer: number }
  | { readonly vertex: Vertex; readonly chamfer: number; readonly edge: Edge; readonly angle: number };

/** A checked size. It has a radius or a chamfer. */
export interface Request {
  readonly radius?: number;
  readonly chamfer?: number;
  readonly edge?: Edge;
  readonly otherChamfer?: number;
  readonly angle?: number;
}

/** The requests of a call: one for all corners, or one for each of some vertices. */
export function requestsOf(which: unknown, size: unknown): Request | ShapeMap<Vertex, Request> {
  if (!Array.isArray(which) && size === undefined) return evenSize(which);
  const common = size === undefined ? undefined : evenSize(size);
  const requests = new ShapeMap<Vertex, Request>();
  Array.from(checkArray(common ? 'vertices' : 'corners', which as unknown[])).forEach((item, i) => {
    if (common) return void requests.set(checkShapeOf('vertex', item, `vertices[${i}]`), common);
    const name = `corners[${i}]`;
    const keys = ['vertex', 'radius', 'chamfer', 'edge', 'otherChamfer', 'angle'] as const;
    const { vertex, ...request } = checkOptions(name, item as Request & { vertex: Vertex }, keys);
    if (requests.has(checkShapeOf('vertex', vertex, `${name}.vertex`))) {
      throw new ConstructionError(`${name}.vertex must be given once, but is in an earlier corner too`);
    }
    requests.set(vertex, checked(name, request));
  });
  return requests;
}

function evenSize(size: unknown): Request {
  if (typeof size === 'number') return { radius: checkPositive('size', size) };
  return checked('size', checkOptions('size', size as Request, ['radius', 'chamfer']));
}

function checked(name: string, request: Request): Request {
  const { radius, chamfer, edge, otherChamfer, angle } = request;
  const given = Object.entries(request).flatMap(([key, value]) => (value === undefined ? [] : key));
  const kinds = ['radius', 'chamfer', 'chamfer, edge, otherChamfer', 'angle, chamfer, edge'];
  if (!kinds.includes(given.sort().join(', '))) {
    const wanted = 'a radius, or a chamfer, which may come with an edge and its otherChamfer or angle';
    throw new ConstructionError(`${name} must have ${wanted}, but has ${given.join(', ') || 'neither'}`);
  }
  if (edge !== undefined) checkShapeOf('edge', edge, `${name}.edge`);
  for (const [key, value] of Object.entries({ radius, chamfer, otherChamfer, angle })) {
    if (value !== undefined) checkPositive(`${name}.${key}`, value);
  }
  if (angle !== undefined && angle >= Math.PI) reject(`${name}.angle`, angle, 'less than π');
  return { radius, chamfer, edge, otherChamfer, angle };
}

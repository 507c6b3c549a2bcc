// Merging faces that lie on one surface, and then edges that lie on one curve.
import { historyOfCopy, MakeShape, type History } from '../brep/history.js';
import { bakeScales } from '../brep/transform.js';
import { Components } from '../check/components.js';
import { checkArray, checkBoolean, checkNonNegative, checkOptions } from '../standard/checks.js';
import { forEachShape } from '../topo/explorer.js';
import { PlacedMap } from '../topo/records/placed-map.js';
import type { ShapeRecord } from '../topo/records/records.js';
import { checkShape, shapeOf, type Shape } from '../topo/shape.js';
import { Substitution, withParts } from './substitution.js';
import { mergeEdges } from './unify/edges.js';
import { mergeFaces } from './unify/faces.js';
import { Incidence } from './unify/incidence.js';
import { DEFAULTS, type Settings, type UnifyOptions } from './unify/settings.js';

/** A shape with its faces and edges merged. */
export interface Unified {
  /** The shape itself, if there was nothing to merge. */
  readonly shape: Shape;
  readonly history: History;
}

const UNCHANGED: History = { imagesOf: () => undefined };

/** Merges what can be merged in a shape whose locations are all rigid. All else is shared with it. */
export function unify(shape: Shape, settings: Settings = DEFAULTS): Unified {
  if (settings.keep.length === 0) return unifyPart(shape, settings, new Map());
  const { images, history } = unifyTogether([shape], settings);
  return { shape: images[0][0], history };
}

/** Each of some shapes that may share parts, as it becomes. */
function unifyTogether(shapes: readonly Shape[], settings: Settings): { images: Shape[][]; history: History } {
  let images = shapes.map((shape) => [shape]);
  let incidence = new Incidence(shapes, settings.keep);
  const faces = new Substitution();
  if (settings.unifyFaces) mergeFaces(incidence, settings, faces);
  if (!faces.isEmpty) {
    images = shapes.map((shape) => faces.apply(shape));
    incidence = new Incidence(images.flat(), settings.keep.flatMap((part) => faces.apply(part))); // prettier-ignore
  }
  const edges = settings.unifyEdges ? mergeEdges(incidence, settings) : undefined;
  if (!edges) return { images, history: faces };
  const imagesOf = (part: Shape) => (faces.imagesOf(part) ?? [part]).flatMap((image) => edges.imagesOf(image) ?? image);
  return { images: images.map((list) => list.flatMap((shape) => edges.apply(shape))), history: { imagesOf } };
}

/** Works in the frame of a shape's record, and so only once on a part that is placed often. */
function unifyPart(shape: Shape, settings: Settings, known: Map<ShapeRecord, Unified>): Unified {
  const { record, location } = shape;
  let own = known.get(record);
  if (!own) known.set(record, (own = unifyRecord(shapeOf(record), settings, known)));
  if (own.shape.record === record) return { shape, history: UNCHANGED };
  const { history } = own;
  const imagesOf = (part: Shape) =>
    history.imagesOf(part.with(part.location.Predivided(location), 'forward'))?.map((image) => image.Moved(location));
  return { shape: own.shape.within(shape), history: location.IsIdentity() ? history : { imagesOf } };
}

function unifyRecord(shape: Shape, settings: Settings, known: Map<ShapeRecord, Unified>): Unified {
  if (shape.record.type !== 'compound') {
    const { images, history } = unifyTogether([shape], settings);
    return { shape: images[0][0], history };
  }
  const { children } = shape.record;
  const images = children.map((child) => [child]);
  const histories = children.map(() => UNCHANGED);
  for (const group of connectedSets(children)) {
    const alone = group.length === 1 && unifyPart(children[group[0]], settings, known);
    const found = alone ? { images: [[alone.shape]], history: alone.history } : unifyTogether(group.map((i) => children[i]), settings); // prettier-ignore
    group.forEach((child, i) => ([images[child], histories[child]] = [found.images[i], found.history]));
  }
  if (children.every((child, i) => images[i][0] === child)) return { shape, history: UNCHANGED };
  const compound = withParts(shape, images.flat());
  let owners: PlacedMap<ShapeRecord, History> | undefined;
  const imagesOf = (part: Shape): readonly Shape[] | undefined => {
    if (part.IsSame(shape)) return [compound];
    return (owners ??= byPart(children, histories)).get(part.record, part.location)?.imagesOf(part);
  };
  return { shape: compound, history: { imagesOf } };
}

/** The history that each part of some shapes is to be looked up in. */
function byPart(shapes: readonly Shape[], histories: readonly History[]): PlacedMap<ShapeRecord, History> {
  const owners = new PlacedMap<ShapeRecord, History>();
  const add = (part: Shape, history: History): void => {
    if (history === UNCHANGED || owners.get(part.record, part.location)) return;
    owners.set(part.record, part.location, history);
    for (const child of part.record.children) add(child.within(part), history);
  };
  shapes.forEach((shape, i) => add(shape, histories[i]));
  return owners;
}

/** The sets of shapes that share vertices, by their indices. */
function connectedSets(shapes: readonly Shape[]): number[][] {
  const sets = new Components(shapes.length);
  const users = new PlacedMap<ShapeRecord, number>();
  for (let i = 0; i < shapes.length && shapes.length > 1; i++) {
    forEachShape(shapes[i], 'vertex', ({ record, location }) => {
      const user = users.get(record, location);
      if (user === undefined) users.set(record, location, i);
      else sets.join(i, user);
    });
  }
  return sets.groups();
}

/**
 * Merges neighbouring faces that lie on one surface, and chains of edges that lie on one curve: OCCT's
 * `ShapeUpgrade_UnifySameDomain`. Faces of different solids stay apart. What would not come out valid is left as it is,
 * so it is always done. The shape that it is given does not change, and shares all that is not touched with the result.
 */
export class UnifySameDomain extends MakeShape {
  constructor(shape: Shape, options: UnifyOptions = {}) {
    super();
    checkShape('shape', shape);
    const given = checkOptions('options', options, Object.keys(DEFAULTS) as (keyof Settings)[]);
    const option = <K extends keyof Settings>(key: K) =>
      (given[key] === undefined ? DEFAULTS[key] : given[key]) as Settings[K];
    const keep = Array.from(checkArray('keep', option('keep')), (part, i) => checkShape(`keep[${i}]`, part));
    const baked = bakeScales(shape);
    const copying = baked.shape === shape ? UNCHANGED : historyOfCopy(shape, baked);
    const unified = unify(baked.shape, {
      unifyEdges: checkBoolean('unifyEdges', option('unifyEdges')),
      unifyFaces: checkBoolean('unifyFaces', option('unifyFaces')),
      concatBSplines: checkBoolean('concatBSplines', option('concatBSplines')),
      linearTolerance: checkNonNegative('linearTolerance', option('linearTolerance')),
      angularTolerance: checkNonNegative('angularTolerance', option('angularTolerance')),
      keep: keep.flatMap((part) => copying.imagesOf(part) ?? part),
    });
    if (unified.shape === baked.shape) this.finish(shape);
    else this.finish(unified.shape, copying, unified.history);
  }
}

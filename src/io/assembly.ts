import type { Trsf } from '../gp/3d/trsf.js';
import { checkArray, checkBoolean, checkInstance, checkLength, checkOptions, reject } from '../standard/checks.js';
import { OutOfRangeError } from '../standard/errors.js';
import { IDENTITY, toLocation, type Location } from '../topo/location.js';
import { forEachShape } from '../topo/explorer.js';
import { ShapeRecord } from '../topo/records/records.js';
import { ShapeMap } from '../topo/shape-map.js';
import { checkShape, checkShapeOf, shapeOf, type Face, type Shape } from '../topo/shape.js';
import { millimetresIn, type LengthUnit } from './units.js';

/** The occurrences of products in one assembly, at all levels. */
export const MAX_OCCURRENCES = 2_000_000;

/** Red, green and blue from 0 to 1, in sRGB. */
export type Color = readonly [r: number, g: number, b: number];

/** What makes an `Assembly`: a part if it has a shape, a group if it has children, or both at once. */
export interface AssemblyData {
  readonly name?: string;
  /** Its own geometry, apart from that of its children. */
  readonly shape?: Shape;
  /** The colour of its shape, and of those children that have none. */
  readonly color?: Color;
  /** From 0, opaque, to 1. It is handed down as the colour is. */
  readonly transparency?: number;
  /** The faces of `shape` that have a colour of their own. A `ShapeMap` will do. */
  readonly faceColors?: Iterable<readonly [Face, Color]>;
  /** The faces of `shape` that have a transparency of their own. */
  readonly faceTransparencies?: Iterable<readonly [Face, number]>;
  /** One assembly may be given many times, each time `Moved`, and is still stored once. */
  readonly children?: readonly Assembly[];
  /** The unit of all lengths in it, the same as its children's: millimetres by default. */
  readonly unit?: LengthUnit;
}

/** One occurrence of a product that has geometry, placed in the assembly. */
export interface AssemblyPart {
  /** The product's name. */
  readonly name: string;
  /** The name of this occurrence, if it has one. */
  readonly instanceName?: string;
  readonly shape: Shape;
  /** The colour of the faces that have none of their own. */
  readonly color?: Color;
  readonly transparency?: number;
  /** By the faces of `shape`. */
  readonly faceColors: ShapeMap<Face, Color>;
  readonly faceTransparencies: ShapeMap<Face, number>;
}

/** Something that a file holds or refers to, and that is not in what was read from it. */
export interface Omission {
  /** Geometry that could not be built, or a product whose shape is in another file. */
  readonly kind: 'unbuilt' | 'external';
  /** The number of the entity that is left out. */
  readonly entity: number;
  /** The line on which that entity starts. */
  readonly line: number;
  readonly message: string;
  /** The other file's name. */
  readonly file?: string;
}

/** A colour and a transparency, either of which may be left to something else. */
export interface Style {
  readonly color?: Color | undefined;
  readonly transparency?: number | undefined;
}

/** What the instances of an assembly share. */
export interface Product extends Style {
  readonly name: string;
  readonly shape: Shape | undefined;
  readonly faceColors: ShapeMap<Face, Color>;
  readonly faceTransparencies: ShapeMap<Face, number>;
  readonly children: readonly Assembly[];
  readonly unit: LengthUnit;
  /** Its own shape and its children's. */
  readonly whole: Shape;
  readonly occurrences: number;
}

const KEYS = [
  'name',
  'shape',
  'color',
  'transparency',
  'faceColors',
  'faceTransparencies',
  'children',
  'unit',
] as const;

/**
 * A tree of named, coloured parts, as OCCT's XCAF documents hold. Like a shape, it never changes, and is an instance of
 * a shared product: moving, naming or colouring it gives another instance at once, and copies nothing.
 */
export class Assembly {
  /** @internal */
  readonly product: Product;
  /** @internal */
  readonly location: Location = IDENTITY;
  /** @internal */
  readonly instanceName: string | undefined = undefined;
  /** @internal What this instance has in place of its product's style, and of its parts'. */
  readonly override: Style = {};
  /** @internal What a reader knows of the file. */
  readonly source: { readonly unit: LengthUnit | undefined; readonly omissions: readonly Omission[] } | undefined = undefined; // prettier-ignore

  /** A new product. */
  constructor(data: AssemblyData = {}) {
    const { name = '', shape, color, transparency, children: given = [] } = checkOptions('data', data, KEYS);
    const children = Array.from(checkArray('children', given), (child) => checkAssembly('each of children', child));
    const { unit = children[0]?.product.unit ?? 'mm' } = data;
    const size = millimetresIn(unit);
    let whole = shape === undefined ? undefined : checkShape('shape', shape);
    let occurrences = 1;
    if (children.length > 0 || !whole) {
      const record = new ShapeRecord('compound');
      if (whole) record.append(whole);
      for (const child of children) {
        if (millimetresIn(child.Unit()) !== size) reject('the unit of each of children', child.Unit(), `${unit}`);
        if ((occurrences += child.product.occurrences) > MAX_OCCURRENCES) {
          throw new OutOfRangeError(`the assembly has more than the limit of ${MAX_OCCURRENCES} instances`);
        }
        record.append(child.Shape());
      }
      whole = shapeOf(record);
    }
    this.product = {
      name: checkName(name),
      shape,
      ...checkStyle(color, transparency),
      faceColors: byFace('faceColors', data.faceColors, shape, checkColor),
      faceTransparencies: byFace('faceTransparencies', data.faceTransparencies, shape, checkShare),
      children,
      unit,
      whole,
      occurrences,
    };
  }

  /** The product's name. */
  Name(): string {
    return this.product.name;
  }

  /** The name of this instance, if it has one. */
  InstanceName(): string | undefined {
    return this.instanceName;
  }

  /** Where this instance is placed. */
  Location(): Location {
    return this.location;
  }

  /** All its geometry, placed: its own shape if it has no children, and else a compound. */
  Shape(): Shape {
    return this.product.whole.Moved(this.location);
  }

  /** Its geometry apart from that of its children, placed, if it has any. */
  OwnShape(): Shape | undefined {
    return this.product.shape?.Moved(this.location);
  }

  /** The colour of this instance, or else of its product. */
  Color(): Color | undefined {
    return this.override.color ?? this.product.color;
  }

  /** The transparency of this instance, or else of its product. */
  Transparency(): number | undefined {
    return this.override.transparency ?? this.product.transparency;
  }

  /** The direct components, placed as they are in this instance, or without `cumLoc` as they are in its product. */
  Children(cumLoc = true): Assembly[] {
    const location = checkBoolean('cumLoc', cumLoc) ? this.location : IDENTITY;
    return this.product.children.map((child) => child.Moved(location));
  }

  /**
   * Each occurrence of a product with geometry, depth first. Its colour is that of the outermost instance that is
   * `Colored`, or else its product's, or else that of the nearest product above it; likewise its transparency.
   */
  Parts(): AssemblyPart[] {
    const parts: AssemblyPart[] = [];
    const visit = (instance: Assembly, place: Location, imposed: Style, inherited: Style): void => {
      const { product } = instance;
      const location = place.Multiplied(instance.location);
      const override = merged(imposed, instance.override);
      const style = merged(product, inherited);
      if (product.shape) parts.push(partOf(instance, location, merged(override, style)));
      for (const child of product.children) visit(child, location, override, style);
    };
    visit(this, IDENTITY, {}, {});
    return parts;
  }

  /** Whether both are instances of one product. */
  IsPartner(other: Assembly): boolean {
    return this.product === checkAssembly('other', other).product;
  }

  /** This instance moved on from where it is. */
  Moved(by: Location | Trsf): Assembly {
    return this.with({ location: toLocation('by', by).Multiplied(this.location) });
  }

  /** This instance with a name of its own. The product keeps its name. */
  Named(name: string): Assembly {
    return this.with({ instanceName: checkName(name) });
  }

  /** This instance with a colour in place of those of its parts. Faces that have their own keep them. */
  Colored(color: Color, transparency?: number): Assembly {
    return this.with({ override: checkStyle(checkColor('color', color), transparency) });
  }

  /** The unit of its lengths. */
  Unit(): LengthUnit {
    return this.product.unit;
  }

  /** The unit of the file that it was read from, if that names one. Of several, it is that of the first shape. */
  FileUnit(): LengthUnit | undefined {
    return this.source?.unit;
  }

  /** What a reading with `partial` has left out. Only the assembly that the reader returns has the list. */
  Omissions(): Omission[] {
    return this.source?.omissions.slice() ?? [];
  }

  /** @internal */
  with(fields: Partial<Pick<Assembly, 'location' | 'instanceName' | 'override' | 'source'>>): Assembly {
    return Object.assign(Object.create(Assembly.prototype) as Assembly, this, fields);
  }
}

/** Checks that a value is an assembly. */
export function checkAssembly(name: string, value: unknown): Assembly {
  return checkInstance(name, value, Assembly, 'an Assembly');
}

/** A style, with another in the places that it leaves open. */
export function merged(style: Style | undefined, fallback: Style | undefined): Style {
  return { color: style?.color ?? fallback?.color, transparency: style?.transparency ?? fallback?.transparency };
}

/** The maps of faces are made when they are asked for, since a part with many faces may occur very often. */
function partOf({ product, instanceName }: Assembly, location: Location, { color, transparency }: Style): AssemblyPart {
  const placed = <T>(values: ShapeMap<Face, T>): ShapeMap<Face, T> => {
    const map = new ShapeMap<Face, T>();
    for (const [face, value] of values) map.set(face.Moved(location), value);
    return map;
  };
  let colors: ShapeMap<Face, Color> | undefined;
  let transparencies: ShapeMap<Face, number> | undefined;
  return {
    name: product.name,
    ...(instanceName !== undefined && { instanceName }),
    shape: product.shape!.Moved(location),
    ...(color && { color }),
    ...(transparency !== undefined && { transparency }),
    get faceColors() {
      return (colors ??= placed(product.faceColors));
    },
    get faceTransparencies() {
      return (transparencies ??= placed(product.faceTransparencies));
    },
  };
}

function checkName(name: unknown): string {
  return typeof name === 'string' ? name : reject('name', name, 'a string');
}

function checkShare(name: string, value: number): number {
  return typeof value === 'number' && value >= 0 && value <= 1 ? value : reject(name, value, 'a number from 0 to 1');
}

function checkColor(name: string, color: Color): Color {
  checkLength(name, color, 3);
  return [checkShare(`${name}[0]`, color[0]), checkShare(`${name}[1]`, color[1]), checkShare(`${name}[2]`, color[2])];
}

function checkStyle(color: Color | undefined, transparency: number | undefined): Style {
  return {
    color: color === undefined ? color : checkColor('color', color),
    transparency: transparency === undefined ? transparency : checkShare('transparency', transparency),
  };
}

/** A checked copy of values by the faces of a shape. */
function byFace<T>(
  name: string,
  entries: Iterable<readonly [Face, T]> | undefined,
  shape: Shape | undefined,
  check: (name: string, value: T) => T,
): ShapeMap<Face, T> {
  const map = new ShapeMap<Face, T>();
  if (entries === undefined) return map;
  if (typeof entries !== 'object' || !(entries as Partial<typeof entries> | null)?.[Symbol.iterator]) {
    reject(name, entries, 'pairs of a face and a value, as a ShapeMap has');
  }
  for (const entry of entries) {
    checkLength(`each of ${name}`, entry, 2);
    map.set(checkShapeOf('face', entry[0], `each key of ${name}`), check(`a value of ${name}`, entry[1]));
  }
  const found = new ShapeMap<Face, true>();
  if (shape && map.size > 0) forEachShape(shape, 'face', (face) => void (map.has(face) && found.set(face, true)));
  return found.size === map.size
    ? map
    : reject(`the number of ${name} that are faces of shape`, found.size, `${map.size}`);
}

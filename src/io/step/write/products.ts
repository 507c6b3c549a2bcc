// An assembly as products, their shapes and their uses in each other.
//
// The format places a product only by a rigid motion. So a product is written once for each scale at which it occurs,
// a mirror being a negative one, and once for each colour that a group hands down to it.
import { bakeScales } from '../../../brep/transform.js';
import { Pnt } from '../../../gp/3d/pnt.js';
import { Trsf } from '../../../gp/3d/trsf.js';
import { CONFUSION } from '../../../standard/precision.js';
import { IDENTITY, Location, scaleOf } from '../../../topo/location.js';
import type { ShapeRecord } from '../../../topo/records/records.js';
import { ShapeMap } from '../../../topo/shape-map.js';
import type { Face, Shape } from '../../../topo/shape.js';
import { merged, type Assembly, type Product, type Style } from '../../assembly.js';
import { faceStylesOf, isGroup, keyOf, repeatedIn } from '../../sharing.js';
import { Bodies, type Item } from './bodies.js';
import { list, quoted, type Entities, type Ref } from './entities.js';
import { isStyled, Styles } from './styles.js';
import { matrixOf } from './topology.js';

/** A representation in the file, with the frame that it is placed by. */
interface Representation {
  readonly ref: Ref;
  readonly origin: Ref;
  readonly context: Ref;
  /** What a colour for the whole is put on. */
  readonly firstItem: Ref;
}

/** A product in the file. */
interface WrittenProduct extends Representation {
  readonly definition: Ref;
}

/** How the shape of one product is coloured, and what of it has been written. */
interface Part {
  readonly style: Style;
  readonly faceStyles: ShapeMap<Face, Style>;
  /** What occurs more than once, with the map of each orientation that has been written. */
  readonly repeated: Map<ShapeRecord, Map<string, Ref>>;
}

/** The entities that all products refer to. */
export interface Contexts {
  readonly product: Ref;
  readonly definition: Ref;
  /** Adds one for a representation. Those that are placed in each other must differ. */
  readonly geometry: (tolerance: number) => Ref;
}

const scaling = (factor: number): Trsf => Trsf.Scale(new Pnt(0, 0, 0), factor);

/** Writes the products of one assembly. */
export class ProductWriter {
  /** Whether any body is written as triangles. */
  hasTriangles = false;
  private readonly styles: Styles;
  private readonly written = new Map<Product, Map<string, WrittenProduct>>();
  private usages = 0;

  constructor(
    private readonly out: Entities,
    private readonly contexts: Contexts,
  ) {
    this.styles = new Styles(out);
  }

  /** The top product has no instance, so it takes in the place and the colour of that. */
  write({ product, location, override }: Assembly): void {
    this.product(product, location, override, {});
    this.styles.finish(() => this.contexts.geometry(CONFUSION));
  }

  /** A product with `place` baked into it. */
  private product(product: Product, place: Location, imposed: Style, inherited: Style): WrittenProduct {
    const { out, contexts } = this;
    const style = merged(product, inherited);
    const variants = this.written.get(product) ?? new Map<string, WrittenProduct>();
    const key = `${scaleOf(place).toPrecision(13)} ${keyOf(merged(imposed, style))}`;
    const known = variants.get(key);
    if (known) return known;

    const uses = product.children.map((child) => {
      const location = place.Multiplied(child.location);
      const scale = scaleOf(location);
      const inner = scale === 1 ? IDENTITY : new Location(scaling(scale));
      const written = this.product(child.product, inner, imposed, style);
      return { child, written, frame: out.motion(matrixOf(location.Divided(inner))) };
    });
    const name = quoted(product.name);
    const own = product.shape && this.shape(product, place, merged(imposed, style), name);
    const frames = uses.map(({ frame }) => frame);
    const representation = own && frames.length === 0 ? own : this.representation(name, [], frames, CONFUSION);
    if (own && own !== representation)
      out.add(`SHAPE_REPRESENTATION_RELATIONSHIP('','',${representation.ref},${own.ref})`);
    const entity = out.add(`PRODUCT(${name},${name},'',(${contexts.product}))`);
    out.add(`PRODUCT_RELATED_PRODUCT_CATEGORY('part',$,(${entity}))`);
    const formation = out.add(`PRODUCT_DEFINITION_FORMATION('','',${entity})`);
    const definition = out.add(`PRODUCT_DEFINITION('design','',${formation},${contexts.definition})`);
    out.add(`SHAPE_DEFINITION_REPRESENTATION(${out.add(`PRODUCT_DEFINITION_SHAPE('','',${definition})`)},${representation.ref})`); // prettier-ignore

    for (const { child, written, frame } of uses) {
      const label = quoted(child.instanceName ?? '');
      const usage = out.add(`NEXT_ASSEMBLY_USAGE_OCCURRENCE('${++this.usages}',${label},'',${definition},${written.definition},$)`); // prettier-ignore
      const shape = out.add(`PRODUCT_DEFINITION_SHAPE('','',${usage})`);
      const motion = out.add(`ITEM_DEFINED_TRANSFORMATION('','',${written.origin},${frame})`);
      const relationship = out.add(
        `(REPRESENTATION_RELATIONSHIP('','',${written.ref},${representation.ref})\n` +
          `REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION(${motion}) SHAPE_REPRESENTATION_RELATIONSHIP())`,
      );
      out.add(`CONTEXT_DEPENDENT_SHAPE_REPRESENTATION(${relationship},${shape})`);
      if (!isStyled(child.override)) continue;
      const instance = out.add(`SHAPE_REPRESENTATION('',(${frame}),${representation.context})`);
      out.add(`SHAPE_DEFINITION_REPRESENTATION(${shape},${instance})`);
      this.styles.paintInstance(
        written.firstItem,
        merged(imposed, merged(child.override, { color: child.product.color })),
        instance,
      );
    }
    const written = { ...representation, definition };
    this.written.set(product, variants.set(key, written));
    return written;
  }

  /** The representation of a product that has geometry of its own. */
  private shape(product: Product, place: Location, style: Style, name: string): Representation {
    const baked = bakeScales(product.shape!.Moved(place));
    const faceStyles = new ShapeMap<Face, Style>();
    for (const [face, own] of faceStylesOf(product))
      faceStyles.set(baked.imageOf(face.Moved(place)), merged(own, style));
    return this.contents(baked.shape, { style, faceStyles, repeated: repeatedIn<Ref>(baked.shape, product) }, name);
  }

  /** The representation of a shape, in which what is repeated is a mapped item. */
  private contents(whole: Shape, part: Part, name: string): Representation {
    const { out, styles } = this;
    const shapes: Shape[] = [];
    const others: Ref[] = [];
    const visit = (shape: Shape): void => {
      const maps = shape === whole ? undefined : part.repeated.get(shape.record);
      if (maps) {
        if (!maps.has(shape.orientation)) {
          const { origin, ref } = this.contents(shape.Located(IDENTITY), part, "''");
          maps.set(shape.orientation, out.add(`REPRESENTATION_MAP(${origin},${ref})`));
        }
        others.push(out.add(`MAPPED_ITEM('',${maps.get(shape.orientation)},${out.motion(matrixOf(shape.location))})`));
      } else if (isGroup(shape.record)) shape.Children().forEach(visit);
      else shapes.push(shape);
    };
    visit(whole);
    const { items, tolerance } = new Bodies(out, shapes);
    for (const { kind, ref, faces } of items) {
      this.hasTriangles ||= kind === 'TESSELLATED';
      const over = faces.length > 0 && isStyled(part.style) ? styles.paint(ref, part.style) : undefined;
      for (const [face, faceRef] of part.faceStyles.size > 0 ? faces : []) {
        const own = part.faceStyles.get(face);
        if (own) styles.paint(faceRef, own, over);
      }
    }
    return this.representation(name, items, others, tolerance);
  }

  /** A representation of the items' own kind if they have one, and else a general one: OCCT takes several for a group. */
  private representation(
    name: string,
    items: readonly Item[],
    others: readonly Ref[],
    tolerance: number,
  ): Representation {
    const { out } = this;
    const [origin, context] = [out.motion(undefined), this.contexts.geometry(tolerance)];
    const isOfOneKind = items.length > 0 && others.length === 0 && items.every(({ kind }) => kind === items[0].kind);
    const members = list([origin, ...items.map(({ ref }) => ref), ...others]);
    const ref = out.add(`${isOfOneKind ? `${items[0].kind}_` : ''}SHAPE_REPRESENTATION(${name},${members},${context})`);
    return { ref, origin, context, firstItem: items.at(0)?.ref ?? origin };
  }
}

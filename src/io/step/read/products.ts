// The products of a file as an assembly: their bodies, and the places of their components.
import type { Trsf } from '../../../gp/3d/trsf.js';
import { FormatError } from '../../../standard/errors.js';
import { forEachShape } from '../../../topo/explorer.js';
import { IDENTITY, Location } from '../../../topo/location.js';
import type { Face, Shape } from '../../../topo/shape.js';
import { Assembly, merged, type Color, type Style } from '../../assembly.js';
import { millimetresIn, unitOfSize, type LengthUnit } from '../../units.js';
import { BodyReader, shapeWith, SHELL_MODELS, SOLIDS, type Body } from './bodies.js';
import { Context, unitsOf, type Units } from './context.js';
import type { Attributes, Entity } from './entity.js';
import type { StepFile } from './file.js';
import { isShapeRepresentation, Structure, type Usage } from './structure.js';
import { Styles } from './styles.js';

/** A body with the style of its item. */
interface StyledBody extends Body {
  readonly style: Style | undefined;
}

/** A representation that is placed in another. */
interface Placed {
  readonly representation: Entity;
  readonly location: Location;
  readonly style: Style | undefined;
}

/** What some representations hold: bodies, and the shapes of other products. */
interface Contents {
  readonly bodies: StyledBody[];
  readonly components: Placed[];
}

/** Builds each product once. */
export class ProductReader {
  private readonly structure: Structure;
  private readonly styles: Styles;
  private readonly contexts = new Map<Entity | string, Context>();
  private readonly outlines = new Map<Entity, { context: Context; items: Set<unknown> }>();
  private readonly built = new Map<Entity, Assembly>();
  private readonly inserted = new Map<Entity, Contents>();
  /** The products that are components, and the representations and items that have been read. */
  private readonly used = new Set<Entity>();
  /** The units of the first shape, and of contexts that name none. */
  private units: Units | undefined = undefined;

  constructor(
    private readonly file: StepFile,
    private readonly unit: LengthUnit,
  ) {
    this.structure = new Structure(file);
    this.styles = new Styles(file);
  }

  /** The file's one top product, or a nameless group of several. */
  read(): Assembly {
    const { file, structure, used, unit } = this;
    const products = structure.products.map((product) => file.attempt(product, () => this.product(product)));
    const roots = products.filter((product, i): product is Assembly => !!product && !used.has(structure.products[i]));
    // Geometry that no product claims is still the file's.
    for (const entity of file.all(
      ...file
        .types()
        .filter(
          (type) =>
            /(BREP|SURFACE)_SHAPE_REPRESENTATION$/.test(type) ||
            (this.inserted.size + used.size === 0 && type.endsWith('SHAPE_REPRESENTATION')),
        ),
    )) {
      if (used.has(entity) || !isShapeRepresentation(entity)) continue;
      file.attempt(entity, () =>
        roots.push(this.assemble(entity.read().text(0), this.contents([entity], undefined, used).bodies, [])),
      );
    }
    for (const entity of file.all(...SOLIDS)) {
      if (!used.has(entity))
        file.omit(entity, entity.error('the solid belongs to no shape of the file').message, roots.some(hasGeometry));
    }
    const shown = roots.some(hasGeometry) ? roots.filter(hasGeometry) : roots;
    if (shown.length === 0 && file.omissions.length === 0)
      throw new FormatError('the file holds no product and no shape');
    const root = shown.length === 1 ? shown[0] : new Assembly({ children: shown, unit });
    const length = this.units?.length;
    return root.with({
      source: { unit: length === undefined ? length : unitOfSize(length), omissions: file.omissions },
    });
  }

  private contextOf(representation: Attributes): Context {
    const entity = representation.ref(2);
    let context = this.contexts.get(entity);
    if (context) return context;
    if (!entity.matches(/CONTEXT$|^RPRCNT/)) representation.ref(2, ['REPRESENTATION_CONTEXT']);
    let own = unitsOf(entity);
    if (own.length === undefined)
      own = { ...(this.units ?? this.file.all('GLOBAL_UNIT_ASSIGNED_CONTEXT').slice(0, 1).map(unitsOf)[0]), ...own };
    this.units ??= own;
    // Contexts that agree share what is built in them.
    const key = JSON.stringify(own);
    context = this.contexts.get(key) ?? Context.of(own, millimetresIn(this.unit));
    this.contexts.set(key, context).set(entity, context);
    return context;
  }

  private product(definition: Entity): Assembly {
    const { file, structure } = this;
    let assembly = this.built.get(definition);
    if (assembly) return assembly;
    const product = definition.read().follow(2).follow(2, ['PRODUCT']);
    const name = product.text(1).trim() ? product.text(1) : product.text(0);
    assembly = file.nested(definition, () => {
      const seen = new Set<Entity>();
      const { bodies, components } = this.contents(structure.shapes.of(definition), definition, seen);
      for (const aspect of structure.aspects.of(definition))
        for (const body of this.contents([aspect], definition, seen, true).bodies) bodies.push(body);
      const children = this.children(definition, components);
      for (const other of bodies.length + children.length === 0 ? structure.files.of(definition).slice(0, 1) : []) {
        file.omit(
          definition,
          definition.error(`the shape of ${JSON.stringify(name)} is in another file, ${JSON.stringify(other)}`).message,
          false,
          other,
        );
      }
      return this.assemble(name, bodies, children);
    });
    this.built.set(definition, assembly);
    return assembly;
  }

  /** A usage is placed by a relationship, or else by a mapped item. A mapped item with no usage is a component too. */
  private children(parent: Entity, components: readonly Placed[]): Assembly[] {
    const { file, structure, styles } = this;
    const children: Assembly[] = [];
    const add = (child: Entity, location: Location, style: Style | undefined, name = ''): void => {
      this.used.add(child);
      children.push(this.product(child).with({ location, override: style ?? {}, instanceName: name || undefined }));
    };
    const mapped = new Map<Entity, Placed[]>();
    for (const placed of components.slice().reverse()) {
      const owner = structure.owners.get(placed.representation)!;
      if (!mapped.get(owner)?.push(placed)) mapped.set(owner, [placed]);
    }
    for (const usage of structure.usages.of(parent)) {
      const { entity, child, name } = usage;
      this.used.add(child);
      file.attempt(entity, () => {
        const relationship = structure.placements.get(entity);
        const shapes = structure.shapes.of(entity);
        const listed = mapped.get(child)?.pop();
        const placed = relationship ? undefined : (this.mappedBy(usage) ?? listed);
        const location = relationship ? this.relate(relationship, (first, second) => structure.owners.get(first) === parent || structure.owners.get(second) === child).location : placed?.location; // prettier-ignore
        add(child, location ?? IDENTITY, styles.at(relationship) ?? styles.at(shapes.at(0)) ?? placed?.style, name);
      });
    }
    for (const [child, rest] of mapped) {
      for (const { location, style } of rest.reverse()) file.attempt(child, () => add(child, location, style));
    }
    return children;
  }

  /** The mapped item that is said to be the shape of a usage, if any. */
  private mappedBy({ entity }: Usage): Placed | undefined {
    const representation = this.structure.shapes.of(entity).at(0)?.read();
    const items = representation?.refs(1).filter((item) => item.is('MAPPED_ITEM'));
    return items?.length === 1 ? this.map(items[0], this.contextOf(representation!)) : undefined;
  }

  /** Where a mapped item puts its representation. */
  private map(entity: Entity, context: Context): Placed {
    const item = entity.read();
    const source = item.follow(1, ['REPRESENTATION_MAP']);
    const origin = this.contextOf(source.follow(1)).motion(source, 0);
    const location = locationOf(context.motion(item, 2).Multiplied(origin.Inverted()));
    return { representation: source.ref(1), location, style: this.styles.at(entity) ?? this.styles.of(entity) };
  }

  /** Where a relationship puts its first representation in its second. Some writers swap the two, or their placements. */
  private relate(entity: Entity, isSwapped: (first: Entity, second: Entity) => boolean): Placed {
    const relationship = entity.read();
    const ends = [relationship.ref(2), relationship.ref(3)];
    const inner = isSwapped(ends[0], ends[1]) ? 1 : 0;
    const placed = (location: Location): Placed => ({
      representation: ends[inner],
      location,
      style: this.styles.at(entity),
    });
    if (!relationship.has(4)) return placed(IDENTITY);
    const [first, second] = ends.map((end) => this.outline(end));
    let motion: Trsf;
    if (relationship.ref(4).is('ITEM_DEFINED_TRANSFORMATION')) {
      const items = relationship.follow(4);
      const fit = (i: number, j: number): number => +first.items.has(items.ref(i)) + +second.items.has(items.ref(j));
      const [from, to] = fit(3, 2) > fit(2, 3) ? [3, 2] : [2, 3];
      motion = second.context.motion(items, to).Multiplied(first.context.motion(items, from).Inverted());
    } else {
      motion = second.context.motion(relationship, 4);
    }
    return placed(locationOf(inner === 1 ? motion.Inverted() : motion));
  }

  /** The context and the items of a representation, which may have thousands of placements. */
  private outline(entity: Entity): { context: Context; items: Set<unknown> } {
    let outline = this.outlines.get(entity);
    if (outline) return outline;
    const representation = entity.read();
    this.outlines.set(entity, (outline = { context: this.contextOf(representation), items: new Set(representation.has(1) ? representation.list(1).values : []) })); // prettier-ignore
    return outline;
  }

  /** The contents of some representations and those linked to them. Triangles count only where there are no exact faces. */
  private contents(given: readonly Entity[], owner: Entity | undefined, seen: Set<Entity>, isAspect = false): Contents {
    const { file, structure, styles, used } = this;
    const found: Contents = { bodies: [], components: [] };
    const insert = (placed: Placed): void => {
      const { representation, location, style } = placed;
      const other = structure.owners.get(representation);
      if (other && other !== owner) return void found.components.push(placed);
      let inner = this.inserted.get(representation);
      inner ??= file.nested(representation, () => this.contents([representation], owner, new Set()));
      this.inserted.set(representation, inner);
      for (const body of inner.bodies) {
        file.spend(20 * (1 + body.shapes.length + body.faceStyles.length));
        const faceStyles = body.faceStyles.map(([face, own]): [Face, Style] => [face.Moved(location), own]);
        found.bodies.push({ shapes: body.shapes.map((shape) => shape.Moved(location)), faceStyles, style: style ? merged(style, body.style) : body.style }); // prettier-ignore
      }
      file.spend(20 * inner.components.length);
      for (const part of inner.components)
        found.components.push({ ...part, location: location.Multiplied(part.location) });
    };
    const isTessellated = (entity: Entity): number => +entity.is('TESSELLATED_SHAPE_REPRESENTATION');
    let hasFaces = false;
    for (const entity of structure.linked(given).sort((a, b) => isTessellated(a) - isTessellated(b))) {
      used.add(entity);
      if (hasFaces && isTessellated(entity)) continue;
      file.attempt(entity, () => {
        const representation = entity.read();
        const context = this.contextOf(representation);
        const inherited = styles.of(entity) ?? styles.at(entity) ?? styles.of(given[0]);
        if (representation.has(1))
          representation.map(1, (list, i) =>
            file.attempt(list.subject(i), () => {
              const item = list.ref(i);
              const isBody = item.among(SOLIDS) ?? item.among(SHELL_MODELS);
              if (seen.has(item) || item.type === 'AXIS2_PLACEMENT_3D' || (isAspect && !isBody)) return;
              seen.add(item);
              used.add(item);
              if (item.is('MAPPED_ITEM')) return insert(this.map(item, context));
              hasFaces ||= !!isBody && !isTessellated(entity);
              const { shapes, faceStyles } = context.once(
                item,
                (): Body => {
                  const { shapes, faceStyles } = new BodyReader(context, styles, list, i);
                  return { shapes, faceStyles };
                },
                context.bodies,
              );
              if (shapes.length > 0) found.bodies.push({ shapes, faceStyles, style: styles.of(item, inherited) });
            }),
          );
      });
      for (const link of structure.inserts.of(entity))
        file.attempt(link, () => insert(this.relate(link, (first) => first === entity)));
    }
    return found;
  }

  /** The style of the bodies is the part's if they agree on it, and else goes to their faces. */
  private assemble(name: string, bodies: readonly StyledBody[], children: Assembly[]): Assembly {
    const shapes = bodies.flatMap((body) => body.shapes);
    const shown = bodies.filter((body) => body.shapes.some((shape) => !/^(wire|edge|vertex)$/.test(shape.ShapeType())));
    const common = <K extends keyof Style>(key: K): Style[K] =>
      shown.every(({ style }) => String(style?.[key]) === String(shown[0].style?.[key]))
        ? shown.at(0)?.style?.[key]
        : undefined;
    const [color, transparency] = [common('color'), common('transparency')];
    const faceColors: [Face, Color][] = [];
    const faceTransparencies: [Face, number][] = [];
    const paint = (face: Face, style: Style): void => {
      this.file.spend(10);
      if (style.color) faceColors.push([face, style.color]);
      if (style.transparency !== undefined) faceTransparencies.push([face, style.transparency]);
    };
    for (const { shapes: own, style, faceStyles } of shown) {
      const rest = {
        color: color ? undefined : style?.color,
        transparency: transparency === undefined ? style?.transparency : undefined,
      };
      if (rest.color || rest.transparency !== undefined)
        for (const shape of own) forEachShape(shape, 'face', (face) => paint(face, rest));
      for (const [face, ownStyle] of faceStyles) paint(face, ownStyle);
    }
    const shape: Shape | undefined = shapes.length > 1 ? shapeWith('compound', shapes) : shapes.at(0);
    return new Assembly({
      name,
      shape,
      color,
      transparency,
      faceColors,
      faceTransparencies,
      children,
      unit: this.unit,
    });
  }
}

function hasGeometry({ product }: Assembly): boolean {
  return product.shape !== undefined || product.children.some(hasGeometry);
}

function locationOf(motion: Trsf): Location {
  return motion.m.every((entry, i) => entry === (i % 5 === 0 ? 1 : 0)) ? IDENTITY : new Location(motion);
}

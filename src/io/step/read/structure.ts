// The links between a file's products and representations, gathered before anything is built.
import type { Attributes, Entity } from './entity.js';
import type { StepFile } from './file.js';

const DEFINITIONS = ['PRODUCT_DEFINITION', 'PRODUCT_DEFINITION_WITH_ASSOCIATED_DOCUMENTS'];
const USAGES = [
  'NEXT_ASSEMBLY_USAGE_OCCURRENCE',
  'QUANTIFIED_ASSEMBLY_COMPONENT_USAGE',
  'PROMISSORY_USAGE_OCCURRENCE',
  'ASSEMBLY_COMPONENT_USAGE',
];

/** The type of a relationship that places one representation in another. */
export const PLACING = 'REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION';

/** A list for each entity. */
class Lists<T> extends Map<Entity, T[]> {
  add(key: Entity, value: T): void {
    if (!this.get(key)?.push(value)) this.set(key, [value]);
  }

  of(key: Entity): readonly T[] {
    return this.get(key) ?? [];
  }
}

/** One use of a product in another. */
export interface Usage {
  readonly entity: Entity;
  readonly name: string;
  readonly child: Entity;
}

/** Whether an entity is a representation of a shape, and not of annotations or construction geometry. */
export function isShapeRepresentation(entity: Entity): boolean {
  return entity.matches(/SHAPE_REPRESENTATION$/) && !entity.matches(/^(DRAUGHTING|CONSTRUCTIVE|CONTEXT_DEP)/);
}

/** What refers to what. A product is known by its definition. */
export class Structure {
  readonly products: Entity[];
  /** By product or usage, the representations that are said to be its shape. */
  readonly shapes = new Lists<Entity>();
  /** By product, the representations of its aspects. Old files keep some bodies only there. */
  readonly aspects = new Lists<Entity>();
  /** The product whose shape a representation is, or is a part of. */
  readonly owners = new Map<Entity, Entity>();
  /** By product, the uses of others in it. */
  readonly usages = new Lists<Usage>();
  /** By usage, the relationship that places it. */
  readonly placements = new Map<Entity, Entity>();
  /** By representation, the relationships that place others in it and belong to no usage. */
  readonly inserts = new Lists<Entity>();
  /** By product, the files that are said to hold it. */
  readonly files = new Lists<string>();
  private readonly links = new Lists<Entity>();
  /** The representations that products name as their shapes. */
  private readonly defining: ReadonlySet<Entity>;

  constructor(file: StepFile) {
    const each = (types: string[], note: (link: Attributes) => void, isOptional = false): void => {
      for (const entity of file.all(...types)) file.attempt(entity, () => note(entity.read()), isOptional);
    };
    this.products = file.all(...DEFINITIONS);
    each(['SHAPE_DEFINITION_REPRESENTATION'], (link) => {
      const property = link.ref(0);
      const subject = property.matches(/^(PRODUCT_DEFINITION_SHAPE|PROPERTY_DEFINITION)$/)
        ? property.read().ref(2)
        : property;
      if (subject.among(DEFINITIONS) ?? subject.among(USAGES)) {
        const representation = link.ref(1);
        if (!representation.matches(/REPRESENTATION|MODEL$/)) link.ref(1, ['SHAPE_REPRESENTATION']);
        if (!representation.is('REPRESENTATION') && !isShapeRepresentation(representation)) return;
        this.shapes.add(subject, representation);
        if (subject.among(DEFINITIONS) && !this.owners.has(representation)) this.owners.set(representation, subject);
      } else if (subject.type === 'SHAPE_ASPECT' && link.subject(1).matches(/(BREP|SURFACE)_SHAPE_REPRESENTATION$/)) {
        this.aspects.add(subject.read().follow(2).ref(2), link.ref(1));
      }
    });
    this.defining = new Set(this.owners.keys());
    each(['CONTEXT_DEPENDENT_SHAPE_REPRESENTATION'], (link) => this.placements.set(link.follow(1).ref(2), link.ref(0)));
    each(USAGES, (usage) => {
      const { entity } = usage;
      if (!entity.is(USAGES[0]) && !this.placements.has(entity)) return;
      const name = usage.text(1).trim() ? usage.text(1) : usage.text(5).trim() ? usage.text(5) : '';
      this.usages.add(usage.ref(3, DEFINITIONS), { entity, name, child: usage.ref(4, DEFINITIONS) });
    });
    const placing = new Set(this.placements.values());
    each(['SHAPE_REPRESENTATION_RELATIONSHIP'], (link) => {
      if (placing.has(link.entity)) return;
      const [a, b] = [link.ref(2), link.ref(3)];
      if (!isShapeRepresentation(a) || !isShapeRepresentation(b)) return;
      if (link.entity.is(PLACING))
        return this.inserts.add(this.owners.has(a) && !this.owners.has(b) ? a : b, link.entity);
      this.links.add(a, b);
      this.links.add(b, a);
    });
    for (const product of this.products) {
      for (const linked of this.linked(this.shapes.of(product)))
        if (!this.owners.has(linked)) this.owners.set(linked, product);
    }

    const names = new Map<Entity, string>();
    const note = (product: Entity, document: Entity): void => {
      if (document.is('DOCUMENT_FILE')) this.files.add(product, names.get(document) ?? document.read().text(0));
    };
    each(['APPLIED_EXTERNAL_IDENTIFICATION_ASSIGNMENT'], (link) => link.refs(3).forEach((item) => link.text(0) && names.set(item, link.text(0))), true); // prettier-ignore
    each(['APPLIED_DOCUMENT_REFERENCE'], (link) => link.refs(2).forEach((item) => note(item, link.ref(0))), true);
    each([DEFINITIONS[1]], (link) => link.refs(4).forEach((item) => this.files.add(link.entity, names.get(item) ?? (item.read().text(0) || item.read().text(1)))), true); // prettier-ignore
  }

  /** Some representations with all that are linked to them, but for those that are the shapes of other products. */
  linked(representations: readonly Entity[]): Entity[] {
    const found = new Set(representations);
    for (const representation of found) {
      for (const other of this.links.of(representation)) {
        other.file.spend(10);
        if (!this.defining.has(other)) found.add(other);
      }
    }
    return [...found];
  }
}

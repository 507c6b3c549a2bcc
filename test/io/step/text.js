// STEP text as other programs write it: without pcurves, seams or poles. Each call adds entities, and gives a reference.

const real = (x) => (Number.isInteger(x) && Math.abs(x) < 1e15 ? `${x}.` : String(x).toUpperCase());

/** An attribute: an array is a list, a boolean a flag, and a string stands as it is. */
const value = (x) =>
  Array.isArray(x)
    ? `(${x.map(value)})`
    : typeof x === 'number'
      ? real(x)
      : typeof x === 'boolean'
        ? `.${'FT'[+x]}.`
        : x;

export const [X, Y, Z, ORIGIN] = [[1, 0, 0], [0, 1, 0], [0, 0, 1], [0, 0, 0]]; // prettier-ignore

export class StepText {
  lines = [];

  raw(text) {
    return `#${this.lines.push(`#${this.lines.length + 1}=${text};`)}`;
  }

  add(type, ...attributes) {
    return this.raw(type + value(attributes));
  }

  /** An entity whose first attribute is an empty name. */
  item(type, ...attributes) {
    return this.add(type, "''", ...attributes);
  }

  point = (xyz) => this.item('CARTESIAN_POINT', xyz);
  direction = (xyz) => this.item('DIRECTION', xyz);
  vertex = (xyz) => this.item('VERTEX_POINT', this.point(xyz));
  axes = (origin = ORIGIN, z = Z, x = X) =>
    this.item('AXIS2_PLACEMENT_3D', this.point(origin), this.direction(z), this.direction(x));
  line = (origin, along, size = 1) =>
    this.item('LINE', this.point(origin), this.item('VECTOR', this.direction(along), size));
  plane = (origin, z = Z, x = X) => this.item('PLANE', this.axes(origin, z, x));
  trimmed = (curve, from, to, sense = true) =>
    this.item(
      'TRIMMED_CURVE',
      curve,
      [`PARAMETER_VALUE(${real(from)})`],
      [`PARAMETER_VALUE(${real(to)})`],
      sense,
      '.PARAMETER.',
    );

  /** A closed edge on a level circle about Z, with its vertex at an angle. */
  ring(radius, z, angle = 0) {
    const vertex = this.vertex([radius * Math.cos(angle), radius * Math.sin(angle), z]);
    return this.item('EDGE_CURVE', vertex, vertex, this.item('CIRCLE', this.axes([0, 0, z]), radius), true);
  }

  /** A bound of edges, each with its sense. */
  bound(...uses) {
    const edges = uses.map(([edge, sense]) => this.item('ORIENTED_EDGE', '*', '*', edge, sense));
    return this.item('FACE_BOUND', this.item('EDGE_LOOP', edges), true);
  }

  face = (surface, bounds, sense = true) => this.item('ADVANCED_FACE', bounds, surface, sense);
  disc = (ring, z, isTop) => this.face(this.plane([0, 0, z]), [this.bound([ring, isTop])], isTop);
  solid = (faces) => this.item('MANIFOLD_SOLID_BREP', this.item('CLOSED_SHELL', faces));

  /** The side, the bottom and the top of a cylinder, whose two circles start at different angles. */
  cylinderFaces(radius, height, surface = this.item('CYLINDRICAL_SURFACE', this.axes(), radius)) {
    const [low, high] = [this.ring(radius, 0, 1), this.ring(radius, height, 4)];
    const side = this.face(surface, [this.bound([high, false]), this.bound([low, true])]);
    return [side, this.disc(low, 0, false), this.disc(high, height, true)];
  }

  cone(radius, height, angle = Math.atan(radius / height)) {
    const ring = this.ring(radius, height, 2);
    const side = this.face(this.item('CONICAL_SURFACE', this.axes(), 0, angle), [this.bound([ring, false])]);
    return this.solid([side, this.disc(ring, height, true)]);
  }

  /** A face that is all of a closed surface, with one vertex for its bound. */
  whole = (surface, xyz) =>
    this.face(surface, [this.item('FACE_BOUND', this.item('VERTEX_LOOP', this.vertex(xyz)), true)]);
  sphereFace = (radius) => this.whole(this.item('SPHERICAL_SURFACE', this.axes(), radius), [0, 0, radius]);

  /** The polygons of a cube about the origin. */
  cubeFaces(half) {
    const corners = [0, 1, 2, 3, 4, 5, 6, 7].map((i) => this.point([1, 2, 4].map((bit) => (i & bit ? half : -half))));
    return ['0231', '4576', '0154', '2673', '0462', '1375'].map((side) =>
      this.item('FACE', [
        this.item(
          'FACE_OUTER_BOUND',
          this.item(
            'POLY_LOOP',
            [...side].map((i) => corners[i]),
          ),
          true,
        ),
      ]),
    );
  }

  cube = (half) => this.item('FACETED_BREP', this.item('CLOSED_SHELL', this.cubeFaces(half)));

  /** A context in millimetres, metres or inches, and in radians or degrees. */
  context(length = 'mm', angle = 'radian') {
    const converted = (name, kind, size, base) =>
      this.raw(
        `(CONVERSION_BASED_UNIT('${name}',${this.add(`${kind}_MEASURE_WITH_UNIT`, `${kind}_MEASURE(${size})`, base)})${kind}_UNIT()NAMED_UNIT(*))`,
      );
    const metre = this.raw(`(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(${length === 'm' ? '$' : '.MILLI.'},.METRE.))`);
    const radian = this.raw('(NAMED_UNIT(*)PLANE_ANGLE_UNIT()SI_UNIT($,.RADIAN.))');
    const units = [
      length === 'inch' ? converted('INCH', 'LENGTH', 25.4, metre) : metre,
      angle === 'degree' ? converted('DEGREE', 'PLANE_ANGLE', 0.0174532925, radian) : radian,
    ];
    return this.raw(
      `(GEOMETRIC_REPRESENTATION_CONTEXT(3)GLOBAL_UNIT_ASSIGNED_CONTEXT((${units}))REPRESENTATION_CONTEXT('',''))`,
    );
  }

  /** A product, by its name as the file spells it. */
  product(name, items, context = this.context(), type = 'SHAPE_REPRESENTATION') {
    const formation = this.item(
      'PRODUCT_DEFINITION_FORMATION',
      '$',
      this.add('PRODUCT', "'id'", `'${name}'`, "''", []),
    );
    const definition = this.item('PRODUCT_DEFINITION', '$', formation, '$');
    const origin = this.axes();
    const shape = this.item(type, [origin, ...items], context);
    this.add('SHAPE_DEFINITION_REPRESENTATION', this.item('PRODUCT_DEFINITION_SHAPE', '$', definition), shape);
    return { definition, shape, origin };
  }

  /** Puts a child at a placement, and gives the relationship. */
  use(parent, child, placement, name = '', isSwapped = false) {
    const usage = this.item(
      'NEXT_ASSEMBLY_USAGE_OCCURRENCE',
      `'${name}'`,
      '$',
      parent.definition,
      child.definition,
      '$',
    );
    const motion = this.item('ITEM_DEFINED_TRANSFORMATION', '$', child.origin, placement);
    const ends = isSwapped ? [parent.shape, child.shape] : [child.shape, parent.shape];
    const relationship = this.raw(
      `(REPRESENTATION_RELATIONSHIP('','',${ends})REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION(${motion})SHAPE_REPRESENTATION_RELATIONSHIP())`,
    );
    this.add('CONTEXT_DEPENDENT_SHAPE_REPRESENTATION', relationship, this.item('PRODUCT_DEFINITION_SHAPE', '$', usage));
    return relationship;
  }

  mapped = ({ origin, shape }, target) =>
    this.item('MAPPED_ITEM', this.add('REPRESENTATION_MAP', origin, shape), target);

  /** The assignment of a colour, by its name or its red, green and blue. */
  style(color, transparency) {
    const colour = Array.isArray(color)
      ? this.item('COLOUR_RGB', ...color)
      : this.add('DRAUGHTING_PRE_DEFINED_COLOUR', `'${color}'`);
    const styles = [
      this.add('SURFACE_STYLE_FILL_AREA', this.item('FILL_AREA_STYLE', [this.item('FILL_AREA_STYLE_COLOUR', colour)])),
    ];
    if (transparency !== undefined) {
      styles.push(
        this.add('SURFACE_STYLE_RENDERING_WITH_PROPERTIES', '.NORMAL_SHADING.', colour, [
          this.add('SURFACE_STYLE_TRANSPARENT', transparency),
        ]),
      );
    }
    return this.add('PRESENTATION_STYLE_ASSIGNMENT', [
      this.add('SURFACE_STYLE_USAGE', '.BOTH.', this.item('SURFACE_SIDE_STYLE', styles)),
    ]);
  }

  paint = (item, color, transparency) => this.item('STYLED_ITEM', [this.style(color, transparency)], item);

  toString() {
    const header =
      "FILE_DESCRIPTION((''),'2;1');\nFILE_NAME('','',(''),(''),'','','');\nFILE_SCHEMA(('AUTOMOTIVE_DESIGN'));";
    return `ISO-10303-21;\nHEADER;\n${header}\nENDSEC;\nDATA;\n${this.lines.join('\n')}\nENDSEC;\nEND-ISO-10303-21;\n`;
  }
}

/** The text of a file with one product, whose items a function gives. */
export function fileOf(items, ...units) {
  const s = new StepText();
  s.product('part', [items(s)].flat(), s.context(...units));
  return `${s}`;
}

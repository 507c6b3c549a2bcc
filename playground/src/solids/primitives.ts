// The primitives: their sliders, how the worker builds them, and the code that does the same.
import {
  Ax2,
  BezierCurve2d,
  Cone,
  Cylinder,
  Dir,
  Pnt,
  Pnt2d,
  Precision,
  Revolution,
  Sphere,
  Torus,
  Wedge,
  type Face,
  type OneAxis,
} from 'tscade';
import { radians, radiansCode, type XY } from '../shell/numbers.js';
import type { State } from './state.js';

/** The words for each number that shapes a primitive. */
export const SIZES = {
  radius: 'Radius',
  top: 'Top radius',
  ring: 'Major radius',
  tube: 'Minor radius',
  belly: 'Belly',
  neck: 'Neck',
  height: 'Height',
  dx: 'Length dx',
  dy: 'Width dy',
  dz: 'Height dz',
  ltx: 'Far length ltx',
  south: 'Least latitude',
  north: 'Greatest latitude',
  angle: 'Angle',
};

/** A number that shapes a primitive. */
export type Size = keyof typeof SIZES;

/** The sizes that are angles, with their setters and the values that need no setting. */
export const ANGLES = {
  south: { setter: 'SetVMin', whole: -90 },
  north: { setter: 'SetVMax', whole: 90 },
  angle: { setter: 'SetAngle', whole: 360 },
} as const;

/** A kind of primitive. */
export interface Recipe {
  readonly sizes: readonly Size[];
  make(state: State): OneAxis | Wedge;
  /** Lines that leave the same in `primitive`. */
  code(state: State): string[];
  /** A sentence about it, for the answer. */
  readonly note?: string;
}

function round(name: string, make: (...sizes: number[]) => OneAxis, sizes: Size[], angles: Size[] = []): Recipe {
  const valuesOf = (state: State): number[] => sizes.map((size) => state[size]);
  return {
    sizes: [...sizes, ...angles, 'angle'],
    make: (state) => make(...valuesOf(state)),
    code: (state) => [`const primitive = new ${name}(${valuesOf(state).join(', ')});`],
  };
}

const axes = (): Ax2 => new Ax2(new Pnt(0, 0, 0), new Dir(0, 0, 1), new Dir(1, 0, 0));
const AXES = 'const axes = new Ax2(new Pnt(0, 0, 0), new Dir(0, 0, 1), new Dir(1, 0, 0));';

const vase = ({ belly, neck }: State): XY[] => [
  [1.5, 0],
  [belly, 2],
  [neck, 5],
  [1.8, 7],
];

/** The primitives, by their names in the state. */
export const PRIMITIVES: Partial<Record<State['shape'], Recipe>> = {
  cylinder: round('Cylinder', (r, h) => new Cylinder(r, h), ['radius', 'height']),
  cone: round('Cone', (r1, r2, h) => new Cone(r1, r2, h), ['radius', 'top', 'height']),
  sphere: round('Sphere', (r) => new Sphere(r), ['radius'], ['south', 'north']),
  torus: round('Torus', (r1, r2) => new Torus(r1, r2), ['ring', 'tube']),
  wedge: {
    sizes: ['dx', 'dy', 'dz', 'ltx'],
    make: ({ dx, dy, dz, ltx }) => new Wedge(axes(), dx, dy, dz, ltx),
    code: ({ dx, dy, dz, ltx }) => [AXES, `const primitive = new Wedge(axes, ${dx}, ${dy}, ${dz}, ${ltx});`],
  },
  revolution: {
    sizes: ['belly', 'neck', 'angle'],
    make: (state) => new Revolution(axes(), new BezierCurve2d(vase(state).map((pole) => new Pnt2d(...pole)))),
    code: (state) => [
      AXES,
      `const poles = [${vase(state)
        .map(([r, z]) => `[${r}, ${z}]`)
        .join(', ')}].map(([r, z]) => new Pnt2d(r, z));`,
      'const primitive = new Revolution(axes, new BezierCurve2d(poles));',
    ],
  },
};

/** The recipe for a state, or `undefined` if its shape is read from a file. */
export function recipeOf(state: State): Recipe | undefined {
  // Cone refuses equal radii, which its sliders pass through.
  if (state.shape !== 'cone' || Math.abs(state.radius - state.top) > Precision.Confusion())
    return PRIMITIVES[state.shape];
  return { ...PRIMITIVES.cylinder!, note: 'Radius and Top radius are equal, which makes it a Cylinder.' };
}

function settingsOf({ sizes }: Recipe, state: State): { setter: 'SetVMin' | 'SetVMax' | 'SetAngle'; angle: number }[] {
  return Object.entries(ANGLES).flatMap(([size, { setter, whole }]) => {
    const angle = state[size as Size];
    return sizes.includes(size as Size) && angle !== whole ? { setter, angle } : [];
  });
}

/** A primitive with its angles set. */
export function build(recipe: Recipe, state: State): OneAxis | Wedge {
  const primitive = recipe.make(state);
  for (const { setter, angle } of settingsOf(recipe, state)) (primitive as OneAxis)[setter](radians(angle));
  return primitive;
}

/** The lines that leave the solid of `build` in `shape`. */
export function buildCode(recipe: Recipe, state: State): string[] {
  const settings = settingsOf(recipe, state).map(({ setter, angle }) => `primitive.${setter}(${radiansCode(angle)});`);
  return [...recipe.code(state), ...settings, 'const shape = primitive.Solid();'];
}

/** The faces of a primitive, each after the call that gives it. */
export function namedFaces(primitive: OneAxis | Wedge): [call: string, face: Face][] {
  if (primitive instanceof Wedge) {
    const sides = (['XMin', 'XMax', 'YMin', 'YMax', 'ZMin', 'ZMax'] as const).filter((side) => primitive.HasFace(side));
    return sides.map((side) => [`Face('${side}')`, primitive.Face(side)]);
  }
  const has = {
    LateralFace: true,
    TopFace: primitive.HasTop(),
    BottomFace: primitive.HasBottom(),
    StartFace: primitive.HasSides(),
    EndFace: primitive.HasSides(),
  };
  const methods = (Object.keys(has) as (keyof typeof has)[]).filter((method) => has[method]);
  return methods.map((method) => [`${method}()`, primitive[method]()]);
}

// Shapes to blend, and ways to pick their parts. Plain JavaScript, so that it also runs without the test runner.
import * as K from 'tscade';

export const { MakeCone: cone, MakeCylinder: cylinder, MakeSphere: sphere, MakeTorus: torus } = K.BRepPrimAPI;
export const pnt = (x = 0, y = 0, z = 0) => new K.Pnt(x, y, z);
export const alongZ = (...xyz) => new K.Ax2(pnt(...xyz), K.gp.DZ(), K.gp.DX());
export const alongX = (...xyz) => new K.Ax2(pnt(...xyz), K.gp.DX(), K.gp.DY());
export const box = (x, y, z, ...sizes) => K.BRepPrimAPI.MakeBox(alongZ(x, y, z), ...sizes);
export const [fuse, cut, common] = [K.Fuse, K.Cut, K.Common].map(
  (Kind) =>
    (shape, ...tools) =>
      new Kind(shape, tools).Shape(),
);
export const partsOf = (shape, kind) => K.TopExp.MapShapes(shape, kind);
export const volumeOf = (shape) => K.BRepGProp.VolumeProperties(shape).Mass();
export const faultsOf = (shape) => [...new K.BRepCheckAnalyzer(shape)].map(({ message }) => message);

export const polygon = (corners, z = 0) =>
  K.BRepBuilderAPI.MakePolygon(
    corners.map(([x, y]) => pnt(x, y, z)),
    true,
  );
export const extruded = (wire, height) =>
  K.BRepPrimAPI.MakePrism(K.BRepBuilderAPI.MakeFace(wire), new K.Vec(0, 0, height));
export const prism = (corners, height) => extruded(polygon(corners), height);

/** The edges or faces that have one of some points, or whose centre passes a test; all of them without either. */
export function pick(shape, kind, where) {
  const parts = partsOf(shape, kind).filter((part) => kind === 'face' || !K.BRepTool.Degenerated(part));
  if (!where) return parts;
  const measure = kind === 'face' ? K.BRepGProp.SurfaceProperties : K.BRepGProp.LinearProperties;
  if (!Array.isArray(where))
    return parts.filter((part) =>
      where(
        ...measure(part)
          .CentreOfMass()
          .Coord()
          .map((x) => Number(x.toFixed(6))),
      ),
    );
  return where.map((xyz) => {
    const vertex = K.BRepBuilderAPI.MakeVertex(pnt(...xyz));
    return parts.find((part) => new K.DistShapeShape(vertex, part).Value() < 1e-5);
  });
}

export const fillet = (shape, where, radius) => new K.MakeFillet(shape, pick(shape, 'edge', where), radius).Shape();

/** The area between a right angle and its fillet. */
export const spandrel = (r) => r * r * (1 - Math.PI / 4);

/** The distance of that area's centroid from either side. */
export const inset = (r) => (r * (10 - 3 * Math.PI)) / (12 - 3 * Math.PI);

/** Simpson's rule, after a substitution that tames square roots at both ends. */
export function integral(f, a, b, steps = 400) {
  let sum = 0;
  for (let i = 1; i < steps; i++) {
    const angle = (Math.PI * i) / steps;
    sum += (i % 2 ? 4 : 2) * f(a + ((b - a) * (1 - Math.cos(angle))) / 2) * Math.sin(angle);
  }
  return (sum * (b - a) * Math.PI) / (6 * steps);
}

const turn = K.Trsf.Rotation(new K.Ax1(pnt(3, -1, 2), new K.Dir(1, 2, 3)), 0.7);

/** Placements, each with its scale. */
export const PLACEMENTS = {
  'as made': [new K.Trsf(), 1],
  'turned and enlarged': [turn.Multiplied(K.Trsf.Scale(pnt(40, 5, -9), 30)), 30],
  'mirrored and shrunk': [turn.Multiplied(K.Trsf.Mirror(alongX(1, 2, 3))).Multiplied(K.Trsf.Scale(pnt(), 0.02)), 0.02],
};

/** Runs a case in a placement. Its size may be a list, and `faces` are those of a chamfer's first distance. */
export function perform({ kind, shape, where, size, other, faces, options }, [trsf, scale]) {
  const made = shape();
  const location = new K.Location(trsf);
  const placed = made.Moved(location);
  const chosen = (type, how) => pick(made, type, how).map((part) => part.Moved(location));
  const sized = Array.isArray(size) ? size.map((one) => one * scale) : size * scale;
  if (kind === 'offset') return new K.MakeOffsetShape(placed, sized, options);
  if (kind === 'hollow') return new K.MakeThickSolid(placed, chosen('face', where), sized, options);
  if (kind === 'fillet') return new K.MakeFillet(placed, chosen('edge', where), sized);
  return new K.MakeChamfer(
    placed,
    chosen('edge', where),
    sized,
    ...(other ? [other * scale, chosen('face', faces)] : []),
  );
}

// Shapes that take the STEP writer down each of its paths, with their area and volume in closed form.
import * as K from 'tscade';

const { PI, SQRT2 } = Math;
const { MakeBox, MakeCylinder, MakeCone, MakeSphere, MakeTorus, MakePrism, MakeRevol } = K.BRepPrimAPI;
const { MakeEdge, MakeFace, MakeCompound } = K.BRepBuilderAPI;
const at = (x, y, z) => new K.Pnt(x, y, z);
export const shift = (x, y, z) => K.Trsf.Translation(new K.Vec(x, y, z));
export const turn = K.Trsf.Rotation(new K.Ax1(at(1, 2, 3), new K.Dir(3, -1, 2)), 0.7);
export const mirror = K.Trsf.Mirror(new K.Ax2(at(1, 0, 2), new K.Dir(1, 2, 2)));
export const scale = (factor) => K.Trsf.Scale(at(3, 1, 0), factor);

const patch = (surface, ...bounds) => new K.FaceBuilder(surface, ...bounds).Face();
const direct = () => new K.Ax3(at(1, 2, 3), new K.Dir(0, 0, 1), new K.Dir(1, 0, 0));
const indirect = () => direct().YReversed();
const inXZ = (x) => new K.Ax2(at(x, 0, 0), new K.Dir(0, -1, 0), new K.Dir(1, 0, 0));
const revolved = (curve) => new K.SurfaceOfRevolution(curve, K.gp.OZ());
const round = () => K.GeomConvert.CurveToBSplineCurve(new K.Circle(K.gp.XOY(), 2));

/** A ball of radius 3 with a void of radius 1, whose shell comes first. */
function hollowBall() {
  const builder = new K.BRepBuilder();
  const solid = builder.MakeSolid();
  builder.Add(solid, MakeSphere(1).Children()[0].Reversed());
  builder.Add(solid, MakeSphere(3).Children()[0]);
  return solid;
}

/** A parabola that the kernel knows by its values alone, from x = 0 to 1. */
const usersCurve = () =>
  new K.UserCurve({
    FirstParameter: () => 0,
    LastParameter: () => 1,
    D1: (t) => ({ point: at(t, t * t, 0), d1: new K.Vec(1, 2 * t, 0) }),
  });
export const PARABOLA_LENGTH = Math.sqrt(5) / 2 + Math.asinh(2) / 4;

/** By name: what makes it, its area, its volume if it has one, and an entity that its file must have. */
export const SHAPES = {
  box: [() => MakeBox(1, 2, 3), 22, 6, 'PLANE'],
  cylinder: [() => MakeCylinder(2, 3), 20 * PI, 12 * PI, 'CYLINDRICAL_SURFACE'],
  'pointed cone': [() => MakeCone(3, 0, 4), 24 * PI, 12 * PI, 'CONICAL_SURFACE'],
  'cone on its point': [() => MakeCone(0, 3, 4), 24 * PI, 12 * PI, 'CONICAL_SURFACE'],
  sphere: [() => MakeSphere(2), 16 * PI, (32 * PI) / 3, 'SPHERICAL_SURFACE'],
  torus: [() => MakeTorus(3, 1), 12 * PI * PI, 6 * PI * PI, 'TOROIDAL_SURFACE'],
  'hollow ball': [hollowBall, 40 * PI, (104 * PI) / 3, 'BREP_WITH_VOIDS'],
  'revolved disc': [() => MakeRevol(MakeFace(MakeEdge(new K.Circle(inXZ(-3), 1))), K.gp.OZ(), PI), 6 * PI * PI + 2 * PI, 3 * PI * PI, 'TOROIDAL_SURFACE'], // prettier-ignore
  'prism of a periodic spline': [() => MakePrism(MakeFace(MakeEdge(round())), new K.Vec(0, 0, 3)), 20 * PI, 12 * PI, 'SURFACE_OF_LINEAR_EXTRUSION'], // prettier-ignore
  'boxes that share an edge': [() => new K.Fuse(MakeBox(1, 1, 1), MakeBox(1, 1, 1).Moved(shift(1, 1, 0))).Shape(), 12, 2, 'PLANE'], // prettier-ignore
  'boxes that share a face': [() => new K.Splitter(MakeBox(2, 1, 1), MakeBox(1, 1, 1)).Shape(), 12, 2, 'PLANE'],
  'block with pockets that meet in an edge': [() => new K.Cut(MakeBox(4, 4, 2), [MakeBox(1, 1, 1).Moved(shift(1, 1, 1)), MakeBox(1, 1, 1).Moved(shift(2, 2, 1))]).Shape(), 72, 30, 'PLANE'], // prettier-ignore
  'block with a hole that touches its side': [() => new K.Cut(MakeBox(4, 4, 1), MakeCylinder(1, 1).Moved(shift(1, 2, 0))).Shape(), 48, 16 - PI, 'CYLINDRICAL_SURFACE'], // prettier-ignore
  'repeated box': [() => ((box) => MakeCompound([box, box.Moved(shift(5, 0, 0)), box.Moved(shift(0, 9, 0).Multiplied(turn))]))(MakeBox(1, 2, 3)), 66, 18, 'MAPPED_ITEM'], // prettier-ignore
  'left-handed plane': [() => patch(new K.Plane(indirect()), 0, 2, 0, 3), 6, undefined, 'PLANE'],
  'left-handed cylinder': [() => patch(new K.CylindricalSurface(indirect(), 2), 1, 2, 0, 3), 6, undefined, 'CYLINDRICAL_SURFACE'], // prettier-ignore
  'left-handed sphere': [() => patch(new K.SphericalSurface(indirect(), 2), 1, 2, 0, PI / 2), 4, undefined, 'SPHERICAL_SURFACE'], // prettier-ignore
  'left-handed, narrowing cone': [() => patch(new K.ConicalSurface(indirect(), -PI / 6, 2), 0, 1, 0, 2), 3, undefined, 'CONICAL_SURFACE'], // prettier-ignore
  'cone beyond its apex': [() => patch(new K.ConicalSurface(direct(), PI / 6, 1), 0, 1, -6, -4), 3, undefined, 'CONICAL_SURFACE'], // prettier-ignore
  'outside of a spindle torus': [() => patch(new K.ToroidalSurface(direct(), 1, 2), 0, 1, 0, PI / 2), PI + 4, undefined, 'DEGENERATE_TOROIDAL_SURFACE'], // prettier-ignore
  'inside of a spindle torus': [() => patch(new K.ToroidalSurface(direct(), 1, 2), 0, 1, 0.75 * PI, PI), 2 * SQRT2 - PI / 2, undefined, 'SURFACE_OF_REVOLUTION'], // prettier-ignore
  'revolved level line': [() => patch(revolved(new K.Line(K.gp.OX())), 0, 1, 1, 3), 4, undefined, 'SURFACE_OF_REVOLUTION'], // prettier-ignore
  'revolved falling line': [() => patch(revolved(new K.Line(at(2, 0, 0), new K.Dir(0, 0, -1))), 0, 1, 0, 3), 6, undefined, 'CYLINDRICAL_SURFACE'], // prettier-ignore
  'periodic spline across its seam': [() => patch(K.GeomConvert.SurfaceToBSplineSurface(new K.ToroidalSurface(direct(), 3, 1)), (-2 * PI) / 3, (2 * PI) / 3, 0, 2 * PI), 8 * PI * PI, undefined, 'RATIONAL_B_SPLINE_SURFACE'], // prettier-ignore
  'offset of a spline': [() => patch(new K.OffsetSurface(new K.BezierSurface([[at(0, 0, 0), at(0, 3, 0)], [at(2, 0, 0), at(2, 3, 0)]]), 1)), 6, undefined, 'OFFSET_SURFACE'], // prettier-ignore
  'sphere without edges': [() => new K.BRepBuilder().MakeFace(new K.SphericalSurface(direct(), 2)), 16 * PI, undefined, 'SPHERICAL_SURFACE'], // prettier-ignore
  "prism of a user's curve": [() => MakePrism(MakeEdge(usersCurve()), new K.Vec(0, 0, 2)), 2 * PARABOLA_LENGTH, undefined, 'B_SPLINE_CURVE_WITH_KNOTS'], // prettier-ignore
};

/** By name: what makes it, its length, and an entity that its file must have. */
export const CURVES = {
  segment: [() => MakeEdge(at(1, 2, 3), at(4, 6, 3)), 5, 'LINE'],
  circle: [() => MakeEdge(new K.Circle(inXZ(1), 2)), 4 * PI, 'CIRCLE'],
  'arc across the start of its circle': [() => MakeEdge(new K.Circle(inXZ(1), 2), 5, 7), 4, 'CIRCLE'],
  parabola: [() => MakeEdge(new K.Parabola(K.gp.XOY(), 0.25), 0, 1), PARABOLA_LENGTH, 'PARABOLA'],
  'periodic spline across its seam': [() => MakeEdge(round(), (4 * PI) / 3, (8 * PI) / 3), (8 * PI) / 3, 'RATIONAL_B_SPLINE_CURVE'], // prettier-ignore
  'offset of a spline': [() => MakeEdge(new K.OffsetCurve(round(), 1, K.gp.DZ())), 6 * PI, 'B_SPLINE_CURVE_WITH_KNOTS'],
  polygon: [() => K.BRepBuilderAPI.MakePolygon([at(0, 0, 0), at(3, 0, 0), at(3, 4, 0)], true).Reversed(), 12, 'COMPOSITE_CURVE'], // prettier-ignore
  "user's curve": [() => MakeEdge(usersCurve()), PARABOLA_LENGTH, 'B_SPLINE_CURVE_WITH_KNOTS'],
};

/** A cart: a plate with one green face, and two axles, one of them mirrored, of two wheels each. */
export function cart() {
  const plate = MakeBox(40, 20, 2);
  const [top] = K.TopExp.MapShapes(plate, 'face').slice(-1);
  const wheel = new K.Assembly({ name: 'wheel', shape: MakeCylinder(5, 1), color: [0, 0, 1], transparency: 0.25 });
  const axle = new K.Assembly({ name: 'axle', children: [wheel.Named('near'), wheel.Moved(shift(0, 0, 30)).Named('far')] }); // prettier-ignore
  const children = [
    new K.Assembly({ name: 'plate', shape: plate, faceColors: [[top, [0, 1, 0]]] }),
    axle.Moved(shift(0, 50, 0).Multiplied(turn)),
    axle.Moved(shift(80, 0, 0).Multiplied(mirror)).Named('rear'),
    wheel
      .Moved(shift(0, -50, 0))
      .Colored([1, 1, 0])
      .Named('spare'),
  ];
  return new K.Assembly({ name: 'cart', children, color: [1, 0, 0] });
}

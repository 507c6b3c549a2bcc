// Good arguments, from which the walk picks by type. Each is made afresh, as some calls change what they are given.
import * as K from 'tscade';
import { AREA_SAMPLES } from './areas.js';

const pnt = (x = 1, y = 2, z = 3) => new K.Pnt(x, y, z);
const pnt2d = (x = 1, y = 2) => new K.Pnt2d(x, y);
const up = () => new K.Dir(0, 0, 1);
const ax2 = () => new K.Ax2(pnt(), up());
const ax2d = () => new K.Ax2d(pnt2d(), new K.Dir2d(1, 0));
const points = () => [pnt(0, 0, 0), pnt(1, 0, 0), pnt(1, 1, 0)];
const points2d = () => [pnt2d(0, 0), pnt2d(1, 0), pnt2d(1, 1)];
const grid = () => [0, 1, 2].map((z) => points().map((p) => pnt(p.X(), p.Y(), z)));
const knots = { knots: [0, 1], multiplicities: [3, 3], degree: 2 };
const triangle = () => ({ nodes: [0, 0, 0, 1, 0, 0, 0, 1, 0], triangles: [0, 1, 2] });
let shared: K.Cylinder | undefined;
const cylinder = () => (shared ??= new K.Cylinder(1, 2));

/** The shapes of one call are parts of one cylinder. This starts the next call with a new one. */
export function renew() {
  shared = undefined;
}

/** Applies a setter to what was just made. */
function prepared<T>(made: T, prepare: (made: T) => void): T {
  prepare(made);
  return made;
}

export const SAMPLES = {
  pnt,
  otherPnt: () => pnt(4, 0, 1),
  thirdPnt: () => pnt(-1, 5, 1),
  pnt2d,
  onCirc2d: () => pnt2d(4, 0),
  alsoOnCirc2d: () => pnt2d(0, 4),
  otherPnt2d: () => pnt2d(7, -1),
  thirdPnt2d: () => pnt2d(-4, 6),
  vec: () => new K.Vec(1, 2, 2),
  otherVec: () => new K.Vec(0, 1, 0),
  vec2d: () => new K.Vec2d(3, 4),
  up,
  east: () => new K.Dir(1, 0, 0),
  dir2d: () => new K.Dir2d(0, 1),
  otherDir2d: () => new K.Dir2d(1, 0),
  ax1: () => new K.Ax1(pnt(), up()),
  ax2,
  ax3: () => new K.Ax3(ax2()),
  ax2d,
  ax22d: () => new K.Ax22d(ax2d()),
  lin: () => new K.Lin(pnt(), up()),
  lin2d: () => new K.Lin2d(pnt2d(), new K.Dir2d(1, 1)),
  circ: () => new K.Circ(ax2(), 2),
  circ2d: () => new K.Circ2d(pnt2d(0, 0), 4),
  otherCirc2d: () => new K.Circ2d(pnt2d(6, 0), 3),
  pln: () => new K.Pln(pnt(), up()),
  mat: () => new K.Mat(2, 0, 0, 0, 3, 0, 0, 0, 4),
  trsf: () => K.Trsf.Scale(pnt(), 2),
  trsf2d: () => K.Trsf2d.Scale(pnt2d(), 2),
  qualifiedCirc: () => K.GccEnt.Outside(new K.Circ2d(pnt2d(0, 9), 1)),
  qualifiedLin: () => K.GccEnt.Outside(new K.Lin2d(ax2d())),
  points,
  points2d,
  grid,
  ones: () => [1, 1, 1],
  pair: () => [1, 2],
  rising: () => Array.from({ length: 12 }, (_, i) => i + 1),
  many: () => Float64Array.from({ length: 400 }, (_, i) => 2 + Math.sin(i)),
  table: () => [0, 1, 2].map((i) => [0, 1, 2].map((j) => (i === j ? 2 : 1))),
  parabola: () => (x: number) => x * x - 0.3,
  sloped: () => ({ Value: (x: number) => x * x - 0.3, Derivative: (x: number) => 2 * x }),
  curve: () => new K.BezierCurve(points()),
  curve2d: () => new K.BezierCurve2d(points2d()),
  meridian: () => new K.BezierCurve2d([pnt2d(1, 0), pnt2d(2, 1), pnt2d(1, 2)]),
  circle: () => new K.Circle(ax2(), 2),
  splineData: () => ({ poles: points(), ...knots }),
  splineData2d: () => ({ poles: points2d(), ...knots }),
  surfaceData: () => ({
    poles: grid(),
    ...{ uKnots: knots.knots, uMultiplicities: knots.multiplicities, uDegree: 2 },
    ...{ vKnots: knots.knots, vMultiplicities: knots.multiplicities, vDegree: 2 },
  }),
  surface: () => new K.BezierSurface(grid()),
  revolved: () => new K.SurfaceOfRevolution(new K.BezierCurve(points()), new K.Ax1(pnt(), new K.Dir(0, 1, 0))),
  gauss: () => new K.GPropGauss('Vinert'),
  plane: () => new K.Plane(new K.Ax3(ax2())),
  jacobi: () => new K.JacobiPolynomial(8, 'C0'),
  triangle,
  triangulation: () =>
    new K.Triangulation({ ...triangle(), uvNodes: [0, 0, 1, 0, 0, 1], normals: [0, 0, 1, 0, 0, 1, 0, 0, 1] }),
  polygonData: () => ({ nodes: [0, 1, 2] }),
  polygon: () => new K.Polygon3D({ nodes: triangle().nodes, parameters: [0, 1, 2] }),
  polygonOnTriangulation: () => new K.PolygonOnTriangulation({ nodes: [0, 1], parameters: [0, 1] }),
  location: () => new K.Location(K.Trsf.Scale(pnt(), 2)),
  builder: () => new K.BRepBuilder(),
  primBuilder: () => new K.PrimBuilder(),
  vertex: () => cylinder().TopStartVertex(),
  edge: () => cylinder().TopEdge(),
  wire: () => cylinder().TopWire(),
  face: () => cylinder().LateralFace(),
  shell: () => cylinder().Shell(),
  solid: () => cylinder().Solid(),
  edges: () => [cylinder().TopEdge()],
  freeVertex: () => new K.BRepBuilder().MakeVertex(pnt()),
  freeEdge: () => new K.BRepBuilder().MakeEdge(new K.BezierCurve(points())),
  freeWire: () => new K.BRepBuilder().MakeWire(),
  freeFace: () => new K.BRepBuilder().MakeFace(new K.BezierSurface(grid())),
  freeShell: () => new K.BRepBuilder().MakeShell(),
  compound: () => new K.BRepBuilder().MakeCompound(),
  text: () => K.BRepTools.Write(cylinder().Solid()),
  loaded: () => prepared(new K.GPropFace(cylinder().LateralFace()), (face) => face.Load(true, 'IsoU')),
  meshCinert: () => prepared(new K.MeshCinert(), (props) => props.Perform(points())),
  gaussFunction: () => prepared(new K.MyGaussFunction(), (f) => f.Init(Math.exp)),
  rootFunction: () => prepared(new K.MyRootFunction(), (f) => (f.Init(Math.exp, 0, 8), f.Init(0, 1))),
  basis: () => new K.JacobiPolynomial(8, 'C0').D3(0.5),
  box: () => K.BRepBndLib.Add(cylinder().Solid()),
  compSolid: () => new K.BRepBuilder().MakeCompSolid(),
  noWires: (): K.Wire[] => [],
  meridian3d: () => new K.BezierCurve([pnt(1, 0, 0), pnt(2, 0, 1), pnt(1, 0, 2)]),
  origin: () => new K.Ax2(pnt(0, 0, 0), up()),
  stl: () => K.StlAPI.Write({ positions: triangle().nodes, indices: [0, 1, 2] }),
  triangles: () => ({ positions: triangle().nodes, indices: [0, 1, 2] }),
  domain: () => new K.GPropDomain(cylinder().LateralFace()),
  props: () => K.BRepGProp.VolumeProperties(cylinder().Solid()),
  principal: () => K.BRepGProp.VolumeProperties(cylinder().Solid()).PrincipalProperties(),
  count: () => ({ count: 5 }),
  ...AREA_SAMPLES,
};

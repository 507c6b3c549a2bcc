import { readFileSync } from 'node:fs';
import * as K from '../../dist/index.js';
import { timeCases } from '../timing.js';

const { AbscissaPoint, BRepGProp, BRepTools, Circ2d2TanRad, Circ2d3Tan, IncrementalMesh, PLib } = K;
const XYZ = new K.Ax2(new K.Pnt(0, 0, 0), new K.Dir(0, 0, 1));

function argumentOf({ point, circle, line, q }) {
  const [x, y, a, b] = point ?? circle ?? line;
  const at = new K.Pnt2d(x, y);
  if (point) return at;
  return K.GccEnt[q[0].toUpperCase() + q.slice(1)](circle ? new K.Circ2d(at, a) : new K.Lin2d(at, new K.Dir2d(a, b)));
}

/** The curve of a case. */
export function curveOf({ type, ...data }) {
  const poles = data.poles.map((xyz) => new K.Pnt(...xyz));
  return type === 'bezier' ? new K.BezierCurve(poles, data.weights) : new K.BSplineCurve({ ...data, poles });
}

function row(c, make) {
  const curve = curveOf(c.curve);
  const run = () => {
    const points = make(curve, c.range[0], c.range[1]);
    const parameters = [];
    for (let i = 1; i <= points.NbSolutions(); i++) parameters.push(points.ThisSolution(i).parameter);
    return parameters;
  };
  return { run };
}

function volume({ path }) {
  const shape = BRepTools.Read(readFileSync(path));
  return { run: () => BRepGProp.VolumeProperties(shape).Mass() };
}

function shellOf({ name, sizes, angle }) {
  if (name === 'box') return new K.Wedge(XYZ, ...sizes).Shell();
  const made = new { cylinder: K.Cylinder, sphere: K.Sphere, torus: K.Torus }[name](XYZ, ...sizes);
  made.SetAngle(angle);
  return made.Shell();
}

function solidOf({ kind, at, axis = [0, 0, 1], sizes }) {
  const make = { box: 'MakeBox', sphere: 'MakeSphere', cylinder: 'MakeCylinder' }[kind];
  const origin = new K.Pnt(...at);
  return K.BRepPrimAPI[make](kind === 'cylinder' ? new K.Ax2(origin, new K.Dir(...axis)) : origin, ...sizes);
}

const volumeOf = (shape) => BRepGProp.VolumeProperties(shape).Mass();

const WORKS = {
  tangents({ args, radius }, repeats) {
    const [a, b, c] = args.map(argumentOf);
    const run = () => {
      const circles = [];
      for (let n = 0; n < repeats; n++) {
        const found = c ? new Circ2d3Tan(a, b, c) : new Circ2d2TanRad(a, b, radius);
        for (let i = 0; i < found.NbSolutions(); i++) circles[i] = found.ThisSolution(i + 1);
      }
      return circles;
    };
    return { run, answer: (circles) => circles.map((circle) => [...circle.Location().Coord(), circle.Radius()]) };
  },
  polynomial({ order, degree, dimension, coefficients }, repeats) {
    const [data, out] = [Float64Array.from(coefficients), new Float64Array((order + 1) * dimension)];
    const run = () => {
      for (let i = 1; i <= repeats; i++)
        PLib.EvalPolynomial((0.375 * i) / repeats, order, degree, dimension, data, out);
      return out[0];
    };
    return { run };
  },
  length({ curve, range }) {
    const made = curveOf(curve);
    return { run: () => AbscissaPoint.Length(made, range[0], range[1]) };
  },
  spacing: (c) => row(c, (curve, a, b) => new K.UniformAbscissa(curve, { count: 100 }, a, b)),
  deflection: (c) => row(c, (curve, a, b) => new K.UniformDeflection(curve, c.deflection, a, b)),
  primitive: (c) => ({ run: () => BRepGProp.VolumeProperties(shellOf(c)).Mass() }),
  read({ path }) {
    const bytes = readFileSync(path);
    return { run: () => BRepTools.Read(bytes), answer: (shape) => K.TopExp.MapShapes(shape, 'face').length };
  },
  volume,
  coarseVolume: volume,
  mesh({ path, size }) {
    const shape = BRepTools.Clean(BRepTools.Read(readFileSync(path)));
    // This angle gives a circle about as many sides as OCCT's 0.5 does.
    return { run: () => new IncrementalMesh(shape, size / 1000, Math.PI / 12).ThisSolution(1).indices.length / 3 };
  },
  cut({ solids }) {
    const [body, ...tools] = solids.map(solidOf);
    return { run: () => new K.Cut(body, tools).Shape(), answer: volumeOf };
  },
  fillet({ solids, radius }) {
    const [body, ...tools] = solids.map(solidOf);
    const shape = tools.length > 0 ? new K.Cut(body, tools).Shape() : body;
    return { run: () => new K.MakeFillet(shape, K.TopExp.MapShapes(shape, 'edge'), radius).Shape(), answer: volumeOf };
  },
};

/** tscade, as built. */
export const tscade = {
  name: 'tscade',
  time: ({ work, cases, repeats }, seconds) => timeCases(cases, (c) => WORKS[work](c, repeats), seconds),
};

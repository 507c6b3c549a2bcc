// npm run bench:scale [-- INPUT JOB]: time and peak memory at a usual size and at ten times it, each in a fresh process.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import * as K from '../dist/index.js';
import { printRow, showTime } from './timing.js';

const { BRepBuilderAPI, BRepGProp, BRepTools, IncrementalMesh, Pnt, Pnt2d } = K;
const many = (length, make) => Array.from({ length }, (_, i) => make(i));
const onGrid = (i, count) => [3 * (i % Math.ceil(Math.sqrt(count))), 3 * Math.floor(i / Math.ceil(Math.sqrt(count)))];

function spline(count) {
  const knots = many(count - 2, (i) => i);
  const multiplicities = knots.map((i) => (i === 0 || i === count - 3 ? 4 : 1));
  const poles = many(count, (i) => new Pnt(i, Math.sin(i), Math.cos(0.7 * i)));
  return new K.BSplineCurve({ poles, knots, multiplicities, degree: 3 });
}

/** Boxes and cylinders, nine faces to a pair, none of them shared. */
function distinctParts(faces) {
  const count = Math.ceil(faces / 4.5);
  const part = (i) => {
    const axes = new K.Ax2(new Pnt(...onGrid(i, count), 0), new K.Dir(0, 0, 1));
    return (i % 2 ? new K.Wedge(axes, 1, 1, 1 + i / count) : new K.Cylinder(axes, 0.5, 1 + i / count)).Solid();
  };
  return BRepBuilderAPI.MakeCompound(many(count, part));
}

function assembly(count) {
  const part = new K.Cylinder(1, 2).Solid();
  return BRepBuilderAPI.MakeCompound(
    many(count, (i) => part.Moved(K.Trsf.Translation(new K.Vec(...onGrid(i, count), 0)))),
  );
}

function sieve(holes) {
  const side = 3 * Math.ceil(Math.sqrt(holes));
  const rim = [[-3, -3], [side, -3], [side, side], [-3, side]].map((xy) => new Pnt2d(...xy)); // prettier-ignore
  const hole = (i) =>
    BRepBuilderAPI.MakeWire([BRepBuilderAPI.MakeEdge(new K.Circle2d(new K.Circ2d(new Pnt2d(...onGrid(i, holes)), 1)))]);
  return BRepBuilderAPI.MakeFace(BRepBuilderAPI.MakePolygon(rim, true), many(holes, hole));
}

function plateAndDrills(count) {
  const side = 3 * Math.ceil(Math.sqrt(count));
  const drill = (i) => K.BRepPrimAPI.MakeCylinder(new K.Ax2(new Pnt(...onGrid(i, count), -1), K.gp.DZ()), 1, 4);
  return [K.BRepPrimAPI.MakeBox(new Pnt(-3, -3, 0), side + 3, side + 3, 2), many(count, drill)];
}

const probes = (count) => Float64Array.from({ length: 2 * count }, (_, i) => (i % 2 ? Math.sin : Math.cos)(i >> 1) * (9 + 0.01 * Math.sin(i * i))); // prettier-ignore

const onShape = (make) => ({
  read: [() => readFileSync(0), BRepTools.Read, (size) => BRepTools.Write(make(size))],
  measure: [make, (shape) => [BRepGProp.SurfaceProperties(shape), BRepGProp.VolumeProperties(shape)]],
  mesh: [make, (shape) => new IncrementalMesh(shape, 0.02, 0.5).ThisSolution(1)],
  write: [make, BRepTools.Write],
});

/**
 * The usual size of each input, and for each job what makes its input and what is timed. A third function writes a
 * file for its standard input: that is done in another process, or the peak of memory would be the writer's.
 */
const INPUTS = {
  poles: [
    10_000,
    {
      length: [spline, (curve) => K.AbscissaPoint.Length(curve)],
      spacing: [spline, (curve) => new K.UniformAbscissa(curve, { step: 0.5 }).NbSolutions()],
      deflection: [spline, (curve) => new K.UniformDeflection(curve, 0.01).NbSolutions()],
    },
  ],
  points: [100_000, { fit: [probes, (points) => new K.Circ2dFit(points).ThisSolution(1)] }],
  faces: [10_000, onShape(distinctParts)],
  instances: [10_000, onShape(assembly)],
  holes: [500, onShape(sieve)],
  drills: [400, { cut: [plateAndDrills, ([plate, drills]) => new K.Cut(plate, drills).Shape()] }],
  'faces of a product': [
    2000,
    {
      'read STEP': [() => readFileSync(0), K.STEPControl.Read, (size) => K.STEPControl.Write(distinctParts(size))],
      'write STEP': [distinctParts, K.STEPControl.Write],
      check: [distinctParts, (shape) => new K.BRepCheckAnalyzer(shape).IsValid()],
    },
  ],
};

if (process.argv[2] === '--one') {
  const [input, job, size] = process.argv.slice(3);
  const [make, run] = INPUTS[input][1][job];
  const base = process.memoryUsage.rss();
  const made = make(Number(size));
  const start = performance.now();
  run(made);
  console.log(JSON.stringify([(performance.now() - start) / 1000, 1024 * process.resourceUsage().maxRSS - base]));
} else {
  const wanted = process.argv.slice(2);
  const once = (input, job, size) => {
    const args = [fileURLToPath(import.meta.url), '--one', input, job, size];
    return JSON.parse(execFileSync(process.execPath, args, { input: INPUTS[input][1][job][2]?.(size) }));
  };
  const show = ([time, bytes]) => `${showTime(time)}, ${Math.round(bytes / 1e6)} MB`;
  printRow(['input', 'job', 'usual size', 'ten times that', 'growth of time', 'of memory'], true);
  for (const [input, [size, jobs]] of Object.entries(INPUTS)) {
    for (const job of Object.keys(jobs)) {
      if (!wanted.every((word) => word === input || word === job)) continue;
      const [small, large] = [size, 10 * size].map((count) => once(input, job, count));
      const growth = [0, 1].map((k) => `${(large[k] / small[k]).toFixed(1)}×`);
      printRow([`${size.toLocaleString('en')} ${input}`, job, show(small), show(large), ...growth]);
    }
  }
}

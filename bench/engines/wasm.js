import { readFileSync } from 'node:fs';
import { timeCases } from '../timing.js';

/** OCCT in WebAssembly, for the calls that the build exposes. Throws if it is not installed. */
export async function loadWasm() {
  const { default: init } = await import('replicad-opencascadejs');
  const oc = await init();
  const release = (object) => object.delete();

  function arrayOf(Kind, items) {
    const array = new Kind(1, items.length);
    items.forEach((item, i) => array.SetValue(i + 1, item));
    return array;
  }

  function edgeOf({ curve: { type, poles, weights, knots, multiplicities, degree, periodic = false }, range }) {
    const points = poles.map((xyz) => new oc.gp_Pnt(...xyz));
    const arrays = [
      arrayOf(oc.NCollection_Array1_gp_Pnt, points),
      arrayOf(oc.NCollection_Array1_double, weights ?? poles.map(() => 1)),
      ...(knots
        ? [arrayOf(oc.NCollection_Array1_double, knots), arrayOf(oc.NCollection_Array1_int, multiplicities)]
        : []),
    ];
    const curve =
      type === 'bezier' ? new oc.Geom_BezierCurve(...arrays) : new oc.Geom_BSplineCurve(...arrays, degree, periodic);
    const maker = new oc.BRepBuilderAPI_MakeEdge(curve, ...range);
    const edge = maker.Edge();
    [maker, curve, ...arrays, ...points].forEach(release);
    return edge;
  }

  function massOf(measure, shape, ...flags) {
    const props = new oc.GProp_GProps();
    oc.BRepGProp[measure](shape, props, ...flags);
    const mass = props.Mass();
    props.delete();
    return mass;
  }

  function facesOf(shape) {
    const faces = [];
    const { TopAbs_FACE, TopAbs_SHAPE } = oc.TopAbs_ShapeEnum;
    for (const walk = new oc.TopExp_Explorer(shape, TopAbs_FACE, TopAbs_SHAPE); walk.More(); walk.Next()) {
      faces.push(oc.TopoDS.Face(walk.Current()));
    }
    return faces;
  }

  const on = (shape, run) => ({ run: () => run(shape), free: () => shape.delete() });
  const read = ({ path }) => oc.BRepToolsWrapper.Read(readFileSync(path, 'utf8'));
  const works = {
    length: (c) => on(edgeOf(c), (edge) => massOf('LinearProperties', edge, false, false)),
    primitive({ name, sizes, angle }) {
      const Maker = oc[`BRepPrimAPI_Make${name[0].toUpperCase()}${name.slice(1)}`];
      const run = () => {
        const maker = angle ? new Maker(...sizes, angle) : new Maker(...sizes);
        const shell = maker.Shell();
        const volume = massOf('VolumeProperties', shell, false, false, false);
        [shell, maker].forEach(release);
        return volume;
      };
      return { run };
    },
    read({ path }) {
      const text = readFileSync(path, 'utf8');
      const isFirst = (face, i, faces) => faces.findIndex((other) => other.IsSame(face)) === i;
      const answer = (shape) => facesOf(shape).filter(isFirst).length;
      return { run: () => oc.BRepToolsWrapper.Read(text), answer, free: release };
    },
    volume: (c) => on(read(c), (shape) => massOf('VolumeProperties', shape, 1e-9, false, false)),
    coarseVolume: (c) => on(read(c), (shape) => massOf('VolumeProperties', shape, false, false, false)),
    mesh(c) {
      const shape = read(c);
      oc.BRepTools.Clean(shape, true);
      const trianglesOf = (face) => oc.BRep_Tool.Triangulation(face, new oc.TopLoc_Location(), 0).NbTriangles();
      return {
        run: () => new oc.BRepMesh_IncrementalMesh(shape, c.size / 1000, false, 0.5, false),
        answer: () => facesOf(shape).reduce((sum, face) => sum + trianglesOf(face), 0),
        free: (mesher) => [mesher, shape].forEach(release),
      };
    },
  };
  return {
    name: 'OCCT in WebAssembly',
    time: ({ work, cases }, seconds) => works[work] && timeCases(cases, works[work], seconds),
    volumeOf: (path) => massOf('VolumeProperties', read({ path }), 1e-9, false, false),
  };
}

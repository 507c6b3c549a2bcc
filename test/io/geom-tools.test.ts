import { describe, expect, it } from 'vitest';
import * as K from 'tscade';
import { curves, helix, surfaces, within } from '../geom/samples.js';
import { expectNear } from '../support/near.js';
import { file, throughFile, vertex } from './support.js';

const { BRepTool, BRepTools, GeomTools, TopExp } = K;
const { MakeEdge } = K.BRepBuilderAPI;
const builder = new K.BRepBuilder();
const origin = new K.Pnt(0, 0, 0);
const SHARES = Array.from({ length: 41 }, (_, i) => i / 40);

function expectSameCurve(read, curve, tolerance) {
  for (const t of SHARES.map((share) => within(curve.FirstParameter(), curve.LastParameter(), share))) {
    expectNear(read.Value(t), curve.Value(t), tolerance);
  }
}

describe('GeomTools', () => {
  it.each(Object.entries(curves).filter(([name]) => name !== 'on a surface'))('keeps a curve whole: %s', (_, curve) => {
    const read = GeomTools.Read(GeomTools.Write(curve));
    expect([read.constructor, read.range]).toEqual([curve.constructor, curve.range]);
    expectSameCurve(read, curve, 1e-13);
  });

  it.each(Object.entries(surfaces))('keeps a surface whole: %s', (_, surface) => {
    const read = GeomTools.Read(GeomTools.Write(surface), 'surface');
    expect([read.constructor, read.Bounds()]).toEqual([surface.constructor, surface.Bounds()]);
    const { u1, u2, v1, v2 } = surface.Bounds();
    const [u, v] = [within(u1, u2, 0.3), within(v1, v2, 0.8)];
    expectNear(read.Value(u, v), surface.Value(u, v));
  });

  it.each(['line', 'circle', 'ellipse', 'hyperbola', 'parabola', 'rational spline'])(
    'writes a placed edge exactly: %s',
    (name) => {
      const curve = new K.EdgeCurve(MakeEdge(curves[name], 0.5, 2).Moved(K.Trsf.Scale(origin, -3)));
      const read = GeomTools.Read(GeomTools.Write(curve));
      expect([read.GetType(), read.range]).toEqual([curve.GetType(), curve.range]);
      expectSameCurve(read, curve, 1e-12);
    },
  );

  it('reads text as it may be saved, and a bare record of a given kind', () => {
    const text = GeomTools.Write(curves['spline 2d']);
    const saved = `\ufeff${text.replaceAll('\n', '\r\n').replaceAll(' ', '\u00a0')}`;
    for (const data of [saved, Buffer.from(saved, 'utf16le'), new TextEncoder().encode(text).buffer]) {
      expect(GeomTools.Write(GeomTools.Read(data))).toBe(text);
    }
    expectNear(GeomTools.Read('1 1 2 0 1 \n', 'curve2d').Value(3), [1, 5]);
  });

  it.each([
    ['closed form', () => GeomTools.Write(new K.UserCurve(helix))],
    ['a curve or a surface', () => GeomTools.Write(origin)],
    ['expected the header', () => GeomTools.Read('1 1 2 0 1')],
    ['expected a surface, but found a curve', () => GeomTools.Read(GeomTools.Write(curves.line), 'surface')],
    ['the file ends', () => GeomTools.Read('Curves 1\n1 0 0')],
    ['line 3: expected the end', () => GeomTools.Read(`${GeomTools.Write(curves.line)}1`)],
  ])('refuses with %s', (message, call) => expect(call).toThrow(message));
});

describe('a circle on a cylinder that is scaled', () => {
  it('is written so that the error in space is within the tolerance', () => {
    const [face, wire, edge] = [builder.MakeFace(surfaces.cylinder), builder.MakeWire(), builder.MakeEdge()];
    builder.UpdateEdge(edge, curves['circle 2d'], face);
    builder.Add(wire, edge);
    builder.Add(face, wire);
    const large = face.Moved(K.Trsf.Scale(origin, 100));
    const [read, given] = [throughFile(large), large].map((s) => new K.EdgeCurve(TopExp.MapShapes(s, 'edge')[0], s));
    expectSameCurve(read, given, 5e-6);
  });
});

describe('reading', () => {
  it.each([1, -1, 25.4])(
    'takes a matrix written to four digits for the similarity of scale %d that it was',
    (scale) => {
      for (let angle = 0.1; angle < 3; angle += 0.1) {
        const trsf = K.Trsf.Rotation(new K.Ax1(origin, new K.Dir(1, 2, angle)), angle).Multiplied(
          K.Trsf.Scale(origin, scale),
        );
        const Locations = [`1 ${trsf.m.map((entry) => entry.toPrecision(4)).join(' ')}`];
        const read = BRepTools.Read(file({ Locations, TShapes: [vertex('1 0 0')] }, { whole: '+1 1' }));
        expectNear(read.Location().Transformation().m, trsf.m, 4e-4 * Math.abs(scale));
        if (Math.abs(scale) === 1) expectNear(BRepTool.Pnt(read).Distance(origin), 1, 1e-14);
      }
    },
  );

  it('takes a buffer, or any view of a part of one', () => {
    const text = BRepTools.Write(new K.Sphere(1).Solid());
    const { buffer } = new TextEncoder().encode(text);
    const padded = new DataView(new TextEncoder().encode(`TShapes${text}TShapes`).buffer, 7, text.length);
    for (const data of [buffer, new Int8Array(buffer), padded])
      expect(BRepTools.Write(BRepTools.Read(data))).toBe(text);
  });
});

import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { endOf, startOf } from '../../src/brep/coedge.js';
import { FaceDomain } from '../../src/brep/face-domain.js';
import {
  Ax2,
  Ax3,
  BRepBuilder,
  BRepBuilderAPI,
  Circle,
  Cylinder,
  Dir,
  Plane,
  Pnt,
  Sphere,
  SphericalSurface,
  Torus,
} from 'tscade';

const { MakeEdge, MakeFace, MakePolygon } = BRepBuilderAPI;
const Z = new Dir(0, 0, 1);
const builder = new BRepBuilder();
const polygon = (corners) =>
  MakePolygon(
    corners.map(([x, y]) => new Pnt(x, y, 0)),
    true,
  );
const circle = (x, y, radius) => BRepBuilderAPI.MakeWire([MakeEdge(new Circle(new Ax2(new Pnt(x, y, 0), Z), radius))]);

/** The domain of some wires on the XY plane, whose (u, v) are x and y. */
function domainOf(...wires) {
  const face = builder.MakeFace(new Plane(new Ax3(new Pnt(0, 0, 0), Z, new Dir(1, 0, 0))));
  for (const wire of wires) builder.Add(face, wire);
  return new FaceDomain(face.record);
}

describe('FaceDomain', () => {
  it('classifies every point of a grid that is level with vertices, sides and the tops of circles', () => {
    const steps = polygon([[0, 0], [8, 0], [8, 4], [4, 4], [4, 8], [0, 8]]); // prettier-ignore
    const domain = domainOf(steps, circle(2, 3, 1).Reversed());
    for (let x = -1; x <= 9; x += 0.5) {
      for (let y = -1; y <= 9; y += 0.5) {
        const depth = Math.min(x, y, 8 - x, 8 - y, Math.max(4 - x, 4 - y), Math.hypot(x - 2, y - 3) - 1);
        expect(domain.classify(x, y), `${x}, ${y}`).toBe(depth > 0 ? 'in' : depth < 0 ? 'out' : 'on');
      }
    }
    expect(domain.bounds()).toEqual({ u1: 0, u2: 8, v1: 0, v2: 8 });
    expect(domain.wires().map((wire) => wire.length)).toEqual([6, 1]);
  });

  it('agrees with the distance from the centre of a ring', () => {
    const domain = domainOf(circle(0, 0, 2), circle(0, 0, 1).Reversed());
    const cases = [[1, -1, 'out'], [1, 0, 'on'], [1, 1, 'in'], [2, -1, 'in'], [2, 0, 'on'], [2, 1, 'out']]; // prettier-ignore
    fc.assert(
      fc.property(fc.double({ min: 0, max: 7, noNaN: true }), fc.constantFrom(...cases), (angle, [r, side, state]) => {
        const radius = r + side * 1e-8;
        expect(domain.classify(radius * Math.cos(angle), radius * Math.sin(angle))).toBe(state);
      }),
    );
  });

  it('takes a tolerance for each parameter', () => {
    const domain = domainOf(polygon([[0, 0], [1, 0], [1, 1], [0, 1]])); // prettier-ignore
    expect([domain.classify(1.05, 0.5, [0.1, 0]), domain.classify(0.5, 1.05, [0.1, 0])]).toEqual(['on', 'out']);
  });

  it('takes a lone clockwise wire for a hole in the whole surface', () => {
    const domain = domainOf(circle(0, 0, 1).Reversed());
    expect([0, 1, 50].map((x) => domain.classify(x, 0))).toEqual(['out', 'on', 'in']);
  });

  it('brings periodic parameters into range, and has its seams for boundary', () => {
    const tube = new FaceDomain(new Cylinder(1, 2).LateralFace().record);
    expect(tube.locate(1 - 4 * Math.PI, 1)).toEqual({ state: 'in', u: expect.closeTo(1, 12), v: 1 });
    expect([tube.classify(0, 1), tube.classify(2 * Math.PI, 1), tube.classify(1, 3)]).toEqual(['on', 'on', 'out']);
    expect(new FaceDomain(new Torus(3, 1).LateralFace().record).classify(-1, 20)).toBe('in');
  });

  it('finds a pole at any longitude', () => {
    const sphere = new Sphere(1);
    sphere.SetAngle(1);
    const lune = new FaceDomain(sphere.LateralFace().record);
    expect([0.5, 3].map((u) => lune.classify(u, Math.PI / 2))).toEqual(['on', 'on']);
    expect([0.5, 3].map((u) => lune.classify(u, 1.5))).toEqual(['in', 'out']);
  });

  it('is the whole surface without wires', () => {
    const domain = new FaceDomain(
      builder.MakeFace(new SphericalSurface(new Ax3(new Pnt(0, 0, 0), Z, new Dir(1, 0, 0)), 1)).record,
    );
    expect([0, Math.PI / 2, 2].map((v) => domain.classify(0, v))).toEqual(['in', 'on', 'out']);
    expect(domain.boundary().map(startOf)).toEqual([3, 0, 1, 2].map((i) => endOf(domain.boundary()[i])));
    expect(() => domainOf().boundary()).toThrow('unbounded');
  });

  it('puts coedges in connected order', () => {
    const edges = polygon([[0, 0], [2, 0], [3, 1], [2, 2], [0, 2]]).Children(); // prettier-ignore
    const shuffled = builder.MakeWire();
    for (const i of [3, 0, 2, 4, 1]) builder.Add(shuffled, edges[i]);
    for (const face of [MakeFace(shuffled), new Torus(3, 1).LateralFace(), new Sphere(1).LateralFace()]) {
      const [loop, ...others] = new FaceDomain(face.record).loops();
      expect(others).toEqual([]);
      loop.forEach((coedge, i) =>
        expect(startOf(coedge)).toEqual(endOf(loop.at(i - 1)).map((x) => expect.closeTo(x, 12))),
      );
    }
  });
});

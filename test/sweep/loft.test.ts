import fc from 'fast-check';
import * as K from 'tscade';
import { describe, expect, it } from 'vitest';
import { angle, trsf, uniform } from '../support/arbitraries.js';
import { volumeOf } from '../support/invariants.js';
import { expectNear, expectRelative } from '../support/near.js';
import {
  arc,
  bezier,
  circle,
  expectRefused,
  expectSheet,
  expectSolid,
  expectValid,
  line,
  MakeEdge,
  MakeFace,
  MakeVertex,
  MakeWire,
  measure,
  P,
  partsOf,
  path,
  polygon,
  profile,
  square,
  surfacesOf,
  X,
  Y,
  Z,
} from './support.js';

const { PI } = Math;
const ruled = (...sections) => new K.ThruSections(sections, { solid: true, ruled: true });
const smooth = (...sections) => new K.ThruSections(sections, { solid: true });
const runs = { numRuns: 6 };
const outline = profile.map((face) => partsOf(face, 'wire')[0]);
const lifted = (wire, z, scale = 1) =>
  wire.Moved(K.Trsf.Scale(P(0, 0), scale)).Moved(K.Trsf.Translation(new K.Vec(0, 0, z)));
const turned = (wire, by) => wire.Moved(K.Trsf.Rotation(new K.Ax1(P(0, 0), Z), by));

describe('a loft', () => {
  it('between similar sections is a frustum, whichever way they run and wherever they start', () => {
    fc.assert(
      fc.property(outline, uniform(0.2, 3), fc.nat(3), fc.boolean(), trsf, (wire, k, shift, isReversed, by) => {
        const edges = [...new K.WireExplorer(wire)];
        const other = MakeWire([...edges.slice(shift), ...edges.slice(0, shift)]);
        const sections = [wire, lifted(isReversed ? other.Reversed() : other, 2, k)].map((section) =>
          section.Moved(by),
        );
        const third = (measure(MakeFace(wire)).area * 2 * Math.abs(by.ScaleFactor()) ** 3) / 3;
        const solid = expectSolid(ruled(...sections).Shape(), third * (1 + k + k * k), 1e-7);
        expect(partsOf(solid, 'face')).toHaveLength(edges.length + 2);
        expectSolid(ruled(MakeVertex(P(0.3, 0, -2)).Moved(by), sections[0]).Shape(), third, 1e-7);
      }),
      runs,
    );
  });

  it('through unlike sections is valid, and holds each of them', () => {
    const section = fc.tuple(fc.oneof(outline, fc.constant(circle([0, 0], 1))), angle);
    fc.assert(
      fc.property(fc.array(section, { minLength: 2, maxLength: 4 }), fc.boolean(), trsf, (list, isRuled, by) => {
        const sections = list.map(([wire, turn], i) => lifted(turned(wire, turn), 2 * i).Moved(by));
        const solid = expectValid((isRuled ? ruled : smooth)(...sections).Shape());
        const areas = list.map(([wire]) => measure(MakeFace(wire)).area);
        const mean = volumeOf(solid) / (2 * (list.length - 1) * Math.abs(by.ScaleFactor()) ** 3);
        expect(mean).toBeGreaterThan(0.8 * Math.min(...areas));
        expect(mean).toBeLessThan(1.2 * Math.max(...areas));
        for (const edge of partsOf(sections[1], 'edge')) {
          const curve = new K.EdgeCurve(edge);
          const point = curve.Value(0.3 * curve.FirstParameter() + 0.7 * curve.LastParameter());
          const feet = partsOf(solid, 'face').map((face) =>
            new K.ProjectPointOnSurf(point, K.BRepTool.Surface(face)).ThisSolution(1),
          );
          expect(Math.min(...feet.map(({ distance }) => distance))).toBeLessThan(1e-6);
        }
      }),
      { numRuns: Math.ceil(runs.numRuns / 2) },
    );
  });

  it('has exact sides where it can', () => {
    const turnedOver = circle([0, 0, 10], 3, Z.Reversed(), new K.Dir(1, 2, 0));
    expect(surfacesOf(expectSolid(smooth(circle([0, 0], 5), turnedOver).Shape(), (490 * PI) / 3))).toBe(
      'cone plane plane',
    );
    expect(surfacesOf(expectSolid(smooth(...[0, 1, 5].map((z) => circle([0, 0, z], 1))).Shape(), 5 * PI))).toBe(
      'cylinder plane plane',
    );
    expect(surfacesOf(expectSolid(ruled(circle([0, 0], 1), circle([1, 0, 2], 1)).Shape(), 2 * PI))).toBe(
      'extrusion plane plane',
    );
    const spindle = ruled(MakeVertex(P(0, 0, -3)), circle([0, 0], 1), MakeVertex(P(0, 0, 3)));
    expect(surfacesOf(expectSolid(spindle.Shape(), 2 * PI))).toBe('cone cone');
    expect(surfacesOf(expectSolid(ruled(square(2), square(1, 3)).Shape(), 28))).toMatch(/^(plane ?)+$/);
  });

  it('from a square to a circle has four sides, and is symmetrical', () => {
    const loft = ruled(square(1), circle([0, 0, 2], 1, Z, new K.Dir(3, 1, 0)));
    expect(surfacesOf(expectValid(loft.Shape()))).toBe('bspline bspline bspline bspline plane plane');
    for (const vertex of partsOf(loft.LastShape(), 'vertex')) {
      expectNear(K.BRepTool.Pnt(vertex).Coord().map(Math.abs), [Math.SQRT1_2, Math.SQRT1_2, 2], 1e-9);
    }
  });

  it('of twisted polygons is a prismatoid, with a point on top or not', () => {
    const middle = 4 * Math.cos(0.15) ** 2;
    const sections = [square(1), turned(square(1, 3), 0.3 + PI / 2)];
    expectSolid(ruled(...sections).Shape(), (8 + 4 * middle) / 2);
    expectSolid(ruled(...sections, MakeVertex(P(0, 0, 6))).Shape(), (8 + 4 * middle) / 2 + 4);
  });

  it('faces outward even if it is thin and twisted', () => {
    const bracket = polygon([0, 0], [5, 0], [5, 0.1], [0.1, 0.1], [0.1, 5], [0, 5]);
    expectSolid(ruled(bracket, lifted(turned(bracket, 0.6), 3)).Shape(), 0.99 * (1 + 2 * Math.cos(0.3) ** 2));
  });

  it('through three evenly spaced circles has a parabola for its meridian', () => {
    // ∫ π·(2 − z²)² from −1 to 1.
    expectSolid(smooth(circle([0, 0, -1], 1), circle([0, 0], 2), circle([0, 0, 1], 1)).Shape(), (86 * PI) / 15);
    expectSolid(smooth(MakeVertex(P(0, 0, -1)), circle([0, 0], 1), MakeVertex(P(0, 0, 1))).Shape(), (16 * PI) / 15);
  });

  it('is smooth through unlike sections that are unevenly spaced', () => {
    const eye = (z) => MakeWire([line([-1, 0, z], [1, 0, z]), arc([1, 0, z], [0, 0.5, z], [-1, 0, z])]);
    const dome = (z) => MakeWire([line([-1, 0, z], [1, 0, z]), bezier([1, 0, z], [0, 1, z], [-1, 0, z])]);
    const solid = expectValid(smooth(dome(0), dome(5), eye(5.3), dome(10)).Shape());
    const surface = partsOf(solid, 'face').map((face) => K.BRepTool.Surface(face))[1];
    expect(new K.ProjectPointOnSurf(P(0.75, 0.25, 5.3), surface).ThisSolution(1).distance).toBeLessThan(1e-7);
  });

  it('takes ellipses, and rational splines with any weights', () => {
    const ellipse = (z, k) => MakeEdge(new K.Ellipse(new K.Ax2(P(0, 0, z), Z, X), 2 * k, k));
    expectSolid(ruled(ellipse(0, 1), ellipse(3, 2)).Shape(), 14 * PI, 1e-7);
    const wire = MakeWire([
      MakeEdge(new K.BezierCurve([P(1, 0), P(1, 1), P(0, 1)], [1, 1, 2])),
      path([0, 1], [0, 0], [1, 0]),
    ]);
    expectSolid(ruled(wire, lifted(wire, 3, 2)).Shape(), (7 * PI) / 4, 1e-7);
  });

  it('of open sections is a shell', () => {
    expectSheet(new K.ThruSections([line([0, 0], [2, 0]), path([2, 3], [1.5, 3], [0, 3])]).Shape(), 6);
    expectSheet(
      new K.ThruSections([arc([1, 0], [0, 1], [-1, 0]), arc([-1, 0, 2], [0, 1, 2], [1, 0, 2])]).Shape(),
      2 * PI,
    );
    expectValid(
      new K.ThruSections([line([0, 0], [2, 0]), bezier([0, 2], [1, 2, 1], [2, 2]), MakeVertex(P(1, 5))]).Shape(),
    );
  });

  it('turns corners, and closes into a ring', () => {
    const section = polygon([4, 0, 0], [6, 0, 0], [6, 0, 1], [4, 0, 1]);
    const sections = [0, 1, 2].map((i) => turned(section, (2 * PI * i) / 3));
    expectSolid(ruled(...sections, sections[0]).Shape(), (3 * Math.sqrt(3) * (36 - 16)) / 4);
    const rings = Array.from({ length: 12 }, (_, i) => turned(circle([5, 0], 1, Y), (PI * i) / 6));
    expectSolid(smooth(...rings, rings[0]).Shape(), 10 * PI * PI, 1e-3);
  });

  it('may have sections that touch, as a wedge has', () => {
    const wedge = ruled(polygon([0, 0], [2, 0], [2, 1], [0, 1]), polygon([0, 0], [2, 0, 3], [2, 1, 3], [0, 1]));
    expect(partsOf(expectSolid(wedge.Shape(), 3), 'face')).toHaveLength(5);
  });

  it('may turn back into itself, as a cup does', () => {
    const rings = (floor) => [circle([0, 0], 3), circle([0, 0, 5], 3), circle([0, 0, 5], 2), circle([0, 0, floor], 2)];
    expectSolid(ruled(...rings(1)).Shape(), 29 * PI);
    expectRefused(ruled(...rings(-1)), /runs through itself/);
  });

  it('is refused where it has no sound shape', () => {
    expectRefused(ruled(square(1), square(1)), /are the same/);
    expectRefused(ruled(square(1), square(2)), /no volume|folds/);
    expectRefused(ruled(square(1), square(1, 4), square(1, 2)), /folds back/);
    expectRefused(ruled(circle([0, 0], 1), circle([0, 0, 4], 1), circle([1.5, 0, 1], 0.7)), /runs through itself/);
    expectRefused(ruled(circle([0, 0], 2), circle([0, 0, 0.5], 2, new K.Dir(1, 0, 1))), /through itself|folds/);
    expectRefused(ruled(square(1), polygon([-1, -1, 3], [1, -1, 4], [1, 1, 3], [-1, 1, 4])), /not flat/);
    expectRefused(
      ruled(...[0, 2].map((z) => polygon([0, 0, z], [3, 2, z], [3, -1, z], [0, 1, z]))),
      /runs through itself/,
    );
    expectRefused(new K.ThruSections([line([0, 0], [1, 0]), line([2, 0], [3, 0])]), /no area/);
    expectRefused(new K.ThruSections([line([0, 0], [2, 0]), line([0, -1], [2, 1])]), /folds back/);
    expect(() => ruled(square(1))).toThrow(/sections/);
    expect(() => ruled(square(1), line([0, 0, 1], [1, 0, 1]))).toThrow(/sections\[1\] must be closed/);
    expect(() => ruled(square(1), MakeVertex(P(0, 0, 1)), square(1, 2))).toThrow(
      /sections\[1\] must be a wire or an edge/,
    );
  });

  it('tells what each edge and vertex gave rise to, and leaves its sections as they were', () => {
    const sections = [square(1), circle([0, 0, 2], 1), square(1, 4)];
    const before = sections.map((section) => K.BRepTools.Write(section));
    const loft = ruled(...sections);
    expect(sections.map((section) => K.BRepTools.Write(section))).toEqual(before);
    expect([loft.Generated(sections[1]).length, loft.Modified(sections[1]).length]).toEqual([8, 4]);
    expect(loft.Generated(partsOf(sections[0], 'edge')[0])).toHaveLength(1);
    expect(loft.Generated(partsOf(sections[2], 'vertex')[0]).map((rail) => rail.ShapeType())).toEqual(['edge']);
    expectRelative(measure(loft.FirstShape()).area, 4);
  });
});

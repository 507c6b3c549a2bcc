import fc from 'fast-check';
import { Ax1, Ax2, Ax22d, Ax2d, Dir, Dir2d, Pnt, Pnt2d, Trsf, Trsf2d, Vec, Vec2d } from 'tscade';

/** Numbers spread evenly over a range. fast-check's own doubles crowd round 0. */
export const uniform = (min, max) =>
  fc.noBias(fc.integer({ min: 0, max: 2 ** 30 })).map((i) => min + ((max - min) * i) / 2 ** 30);

const coordinate = uniform(-10, 10);
export const angle = uniform(-Math.PI, Math.PI);
export const pnt2d = fc.tuple(coordinate, coordinate).map((xy) => new Pnt2d(...xy));
export const dir2d = angle.map((a) => new Dir2d(Math.cos(a), Math.sin(a)));
export const ax22d = fc.tuple(pnt2d, dir2d, fc.boolean()).map((args) => new Ax22d(...args));
export const pnt = fc.tuple(coordinate, coordinate, coordinate).map((xyz) => new Pnt(...xyz));
export const dir = fc.tuple(angle, uniform(-1.5, 1.5)).map(([a, b]) => new Dir(Math.cos(a), Math.sin(a), Math.tan(b)));
export const ax1 = fc.tuple(pnt, dir).map((args) => new Ax1(...args));
export const ax2 = fc.tuple(ax1, angle).map(([axis, a]) => new Ax2(axis.location, axis.direction).Rotated(axis, a));

const factor = fc.tuple(uniform(0.2, 5), fc.constantFrom(1, -1)).map(([size, sign]) => size * sign);

/** Similarities of space, mirrors among them. */
export const trsf = fc.tuple(ax1, angle, pnt, factor, pnt).map(([axis, a, centre, s, to]) =>
  Trsf.Translation(new Vec(...to.Coord()))
    .Multiplied(Trsf.Scale(centre, s))
    .Multiplied(Trsf.Rotation(axis, a)),
);

/** Similarities of the plane, mirrors among them. */
export const trsf2d = fc
  .tuple(pnt2d, dir2d, angle, factor, fc.boolean())
  .map(([p, d, a, s, mirrors]) =>
    (mirrors ? Trsf2d.Mirror(new Ax2d(p, d)) : Trsf2d.Translation(new Vec2d(d)))
      .Multiplied(Trsf2d.Scale(p, s))
      .Multiplied(Trsf2d.Rotation(new Pnt2d(1, 2), a)),
  );

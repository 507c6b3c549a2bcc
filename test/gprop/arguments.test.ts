import { BRepGProp, GProps, Sphere } from 'tscade';
import { expect, test } from 'vitest';

const open = new Sphere(1).LateralFace();

test('options count wherever the arguments before them are left out', () => {
  for (const before of [[], [undefined], [undefined, undefined], [new GProps()], [new GProps(), undefined]]) {
    expect(BRepGProp.VolumePropertiesGK(open, ...before, { onlyClosed: true }).Mass()).toBe(0);
  }
});

test("OCCT's flags are refused outside the options", () => {
  for (const measure of Object.values(BRepGProp)) {
    for (const flags of [[true], [undefined, true], [undefined, undefined, true], [{}, true]]) {
      expect(() => measure(open, new GProps(), ...flags)).toThrow(/options/);
    }
  }
});

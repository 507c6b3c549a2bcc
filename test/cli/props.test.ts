import {
  Ax2,
  BRepBuilder,
  BRepBuilderAPI,
  BRepTools,
  Cylinder,
  Dir,
  Pnt,
  Sphere,
  TopExp,
  Trsf,
  Vec,
  Wedge,
} from 'tscade';
import { afterEach, expect, test, vi } from 'vitest';
import manifest from '../../package.json' with { type: 'json' };
import { rounded } from '../../src/cli/survey.js';
import { folder, run, save } from './run.js';

const { MakeCompound } = BRepBuilderAPI;
const box = new Wedge(new Ax2(new Pnt(0, 0, 0), new Dir(0, 0, 1)), 1, 2, 3).Solid();
const aside = Trsf.Translation(new Vec(5, 0, 0));
const json = async (shape, ...args) =>
  JSON.parse((await run(['props', save('part.brep', shape), '--json', ...args])).out)[0];

afterEach(() => vi.restoreAllMocks());

test('prints the figures of a box', async () => {
  const file = save('box.brep', box);
  expect(await run(['props', file, '--density', '2'])).toEqual({
    code: 0,
    err: '',
    out: `${file}
  counts             1 solid, 1 shell, 6 faces, 6 wires, 12 edges, 8 vertices
  length             24
  area               22
  volume             6
  mass               12  (density 2)
  centre             0.5  1  1.5
  principal moments  5  10  13
`,
  });
});

test('prints no more digits than eps makes sure', async () => {
  const ball = new Sphere(new Pnt(1 / 3, 0, 0), 1).Solid();
  expect(await json(ball)).toMatchObject({
    volume: 4.1887902,
    area: 12.5663706,
    centre: [0.33333333, 0, 0],
    error: 1e-9,
  });
  expect(await json(ball, '--eps=1e-3')).toMatchObject({ volume: 4.19, area: 12.6, centre: [0.33, 0, 0] });
  expect((await run(['props', save('big.brep', new Sphere(100).Solid()), '--eps', '1e-3'])).out).toMatch(
    /volume +4\.19e\+6\n/,
  );
  expect((await run(['props', save('ball.brep', ball), '--eps', '1e-20'])).out).toMatch(
    /note +the relative error is up to/,
  );
  expect([rounded(0.96, 0.5), rounded(-0.04, 0.5), rounded(1234, 10), rounded(1234, 11)]).toEqual([1, 0, 1230, 1200]);
});

test('says why a volume would mean nothing', async () => {
  const faces = TopExp.MapShapes(box, 'face');
  const cases = [
    [box.Reversed(), 'the shell is inside out'],
    [MakeCompound([box, box, box.Moved(aside).Reversed()]), 'a shell is inside out'],
    [MakeCompound(faces.slice(1)), 'the shell is open'],
    [MakeCompound([box, new Cylinder(1, 1).LateralFace()]), 'a shell is open'],
    [MakeCompound([box.Reversed(), box.Moved(aside).Reversed()]), '2 shells are inside out'],
    [new Cylinder(1, 1).TopEdge(), 'there are no faces'],
  ];
  for (const [shape, noVolume] of cases)
    expect(await json(shape)).toMatchObject({ volume: null, mass: null, noVolume });
  expect(await json(MakeCompound(faces))).toMatchObject({ volume: 6, noVolume: null });
  expect((await run(['props', save('sheet.brep', faces[0])])).out).toMatch(
    /none: the shell is open\n.*\(of the area\)/,
  );
});

test('goes on past bad files, with one line for each', async () => {
  const text = BRepTools.Write(box);
  const files = [
    save('empty.brep', ''),
    save('cut\nshort.brep', text.slice(0, 900)),
    `${folder}/missing.brep`,
    folder,
    save('windows.brep', Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`, 'utf16le')),
  ];
  const { out, err, code } = await run(['props', ...files]);
  expect(code).toBe(1);
  expect(out).toMatch(/^\S*windows\.brep\n.*volume +6\n/s);
  expect(err.trimEnd().split('\n')).toEqual([
    `tscade: ${files[0]}: the file is empty`,
    expect.stringMatching(/cut\\x0ashort\.brep: line \d+: expected/),
    `tscade: ${files[2]}: no such file or directory`,
    expect.stringMatching(/: illegal operation on a directory$/),
  ]);
  const results = JSON.parse((await run(['props', '--json', ...files])).out);
  expect(results.map(({ failure, volume }) => volume ?? typeof failure)).toEqual([...Array(4).fill('string'), 6]);
});

test.each([
  [[], /expected the command/],
  [['measure'], /found "measure"/],
  [['props'], /needs a \.brep file/],
  [['props', 'a', '--density', '-1'], /--density must be a positive number, but is "-1"/],
  [['props', 'a', '--eps'], /--eps must be a positive number, but is missing/],
  [['props', 'a', '--eps', '2'], /--eps must be at most/],
  [['props', 'a', '--jsno'], /unknown option --jsno/],
  [['props', 'a', '--json=no'], /--json takes no value/],
])('refuses the command line %j', async (args, message) => {
  const { out, err, code } = await run(args);
  expect([out, code, err.split('\n').length]).toEqual(['', 2, 2]);
  expect(err).toMatch(message);
});

test('has help and a version', async () => {
  expect(await run(['--version'])).toEqual({ out: `${manifest.version}\n`, err: '', code: 0 });
  expect(await run(['props', '--help'])).toEqual({ out: expect.stringContaining('--density'), err: '', code: 0 });
});

test('shows progress only on a terminal, only when the work is long, and wipes it', async () => {
  const args = ['props', save('box.brep', box)];
  const clock = vi.spyOn(Date, 'now').mockReturnValue(0);
  expect((await run(args, true)).err).toBe('');
  let now = 0;
  clock.mockImplementation(() => (now += 60));
  expect((await run(args)).err).toBe('');
  const { err } = await run(args, true);
  expect(err).toMatch(/box\.brep: area \d+%/);
  expect(err.endsWith('\r\x1b[K')).toBe(true);
});

test('counts and length take what copies share once, and scale with each copy', async () => {
  const builder = new BRepBuilder();
  const can = new Cylinder(1, 1).Solid();
  const large = can.Moved(Trsf.Scale(new Pnt(9, 0, 0), -2));
  for (const parts of [
    [can, large],
    [can, large, large],
    [can, large, TopExp.MapShapes(large, 'face')[0]],
  ]) {
    const all = builder.MakeCompound();
    for (const part of parts) builder.Add(all, part);
    const { counts, length } = await json(all);
    const read = BRepTools.Read(BRepTools.Write(all));
    for (const type of Object.keys(counts)) expect(counts[type]).toBe(TopExp.MapShapes(read, type).length);
    expect(length).toBeCloseTo(3 * (4 * Math.PI + 1), 6);
  }
});

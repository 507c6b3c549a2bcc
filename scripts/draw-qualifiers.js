// Draws docs/qualifiers.svg from the kernel's own solutions. Run it after `npm run build`.
import { writeFileSync } from 'node:fs';
import { argv } from 'node:process';
import { fileURLToPath } from 'node:url';
import { Circ2d, Circ2d2TanRad, ElCLib, GccEnt, Lin2d, Lin2d2Tan, Pnt2d } from 'tscade';

const [WIDTH, HEIGHT, COLUMNS] = [240, 215, 3];
// Mid tones, which stand out from a white page and from a dark one.
const [GREY, BLUE, ORANGE] = ['#768390', '#2f81f7', '#db6d28'];

const circle = (x, y, radius) => new Circ2d(new Pnt2d(x, y), radius);
const { Enclosed, Enclosing, Outside } = GccEnt;
const [a, b] = [circle(-22, 0, 48), circle(32, 0, 38)];
const [small, smaller] = [circle(-26, 0, 20), circle(30, 0, 14)];
const [axis, boss] = [Lin2d.FromSlope(0, 0), circle(0, 10, 44)];

const fillets = (first, second, radius) => [first, second, new Circ2d2TanRad(first, second, radius)];
const tangents = (first, second) => [first, second, new Lin2d2Tan(first, second)];
const panels = [
  fillets(Outside(a), Outside(b), 20),
  fillets(Enclosed(a), Outside(b), 16),
  fillets(Enclosing(small), Enclosing(smaller), 54),
  fillets(Enclosed(axis), Outside(boss), 20),
  fillets(Outside(axis), Outside(boss), 20),
  tangents(Enclosing(circle(-55, 0, 36)), Outside(circle(55, 0, 28))),
];

// The Y axis of SVG points down.
const xy = (point) => [point.X(), -point.Y()].map((value) => +value.toFixed(2));
const text = (point, words, colour = GREY) =>
  `<text x="${xy(point)[0]}" y="${xy(point)[1]}" fill="${colour}">${words}</text>`;

function disc(centre, radius, style) {
  const [x, y] = xy(centre);
  return `<circle cx="${x}" cy="${y}" r="${+radius.toFixed(2)}" ${style}/>`;
}

function draw(curve, colour) {
  const style = `stroke="${colour}" stroke-width="2"`;
  if (curve instanceof Circ2d) return disc(curve.Location(), curve.Radius(), style);
  const middle = ElCLib.Parameter(curve, new Pnt2d(0, 0));
  const [tail, tip, back] = [-100, 100, 90].map((along) => ElCLib.Value(middle + along, curve));
  const [left, right] = [0.45, -0.45].map((angle) => back.Rotated(tip, angle));
  return `<path d="M${xy(tail)}L${xy(tip)}M${xy(left)}L${xy(tip)}L${xy(right)}" ${style}/>`;
}

function panel([first, second, result], i) {
  const given = [first, second].map((argument) => argument.Qualified());
  const names = given[0] instanceof Lin2d ? ['line', 'b'] : ['a', 'b'];
  const labels = given.map((curve, k) =>
    curve instanceof Lin2d
      ? text(new Pnt2d(-102, 6), names[k])
      : text(new Pnt2d(curve.Location().X(), curve.Location().Y() - 4), names[k]),
  );
  const contacts = [...result].flatMap((_, n) => [result.Tangency1(n + 1), result.Tangency2(n + 1)]);
  const caption = result.WhichQualifier(1).map((position, k) => `${position} ${names[k]}`);
  return [
    `<g transform="translate(${WIDTH * ((i % COLUMNS) + 0.5)} ${HEIGHT * Math.floor(i / COLUMNS) + 95})">`,
    ...given.map((curve) => draw(curve, GREY)),
    ...Array.from(result, (solution) => draw(solution, BLUE)),
    ...contacts.map(({ point }) => disc(point, 3, `fill="${ORANGE}"`)),
    ...labels,
    text(new Pnt2d(0, -104), caption.join(', ')),
    '</g>',
  ].join('\n');
}

const size = `width="${COLUMNS * WIDTH}" height="${2 * HEIGHT}" viewBox="0 0 ${COLUMNS * WIDTH} ${2 * HEIGHT}"`;
export const svg = `<svg xmlns="http://www.w3.org/2000/svg" ${size} fill="none" font-family="sans-serif" font-size="15" text-anchor="middle">
<title>Tangent circles and lines under each qualifier</title>
${panels.map(panel).join('\n')}
</svg>
`;

if (argv[1] === fileURLToPath(import.meta.url)) writeFileSync(new URL('../docs/qualifiers.svg', import.meta.url), svg);

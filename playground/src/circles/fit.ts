import { Circ2dFit, Pnt2d } from 'tscade';
import { log } from '../shell/code.js';
import { html } from '../shell/dom.js';
import { fixed, format, type XY } from '../shell/numbers.js';
import { colour, figures, heading, table } from '../shell/report.js';
import type { Study } from '../sketch/sketch.js';

const [CIRCLE, OUTSIDE, INSIDE] = [0, 3, 2].map(colour);

const colourOf = (residual: number): string => (residual > 0 ? OUTSIDE : INSIDE);

/** A residual as a bar. The largest reaches the edge. */
function bar(residual: number, largest: number): HTMLElement {
  const end = 50 + (50 * residual) / Math.max(largest, 1e-3);
  const style = `--from: ${Math.min(end, 50)}%; --to: ${Math.max(end, 50)}%; --colour: ${colourOf(residual)}`;
  return html('span', { class: 'bar', style });
}

/** The circle that fits some points best. `making` is the code that makes `points`. */
export function fit(places: readonly XY[], making: readonly string[]): Study {
  const points = places.map((place) => new Pnt2d(...place));
  const found = new Circ2dFit(points);
  const code = [...making, 'const fit = new Circ2dFit(points);'];
  if (!found.IsDone()) {
    const isStraight = found.Status() === 'degenerate';
    return {
      headline: isStraight ? 'No circle fits' : 'The fit did not settle',
      note: isStraight
        ? 'A straight line fits these points best.'
        : 'The circle still moved after the last step allowed.',
      tone: 'notice',
      code: [...code, log('fit.Status()', found.Status())],
      draw() {},
    };
  }

  const circle = found.Value();
  const [centre, radius] = [circle.Location(), circle.Radius()];
  const [x, y, r] = [...centre.Coord(), radius].map((value) => format(value, 6, 1e-9));
  const [rms, largest] = [found.RmsResidual(), found.MaxResidual()].map((value) => format(value, 4, 1e-9));
  const residuals = points.map((point) => point.Distance(centre) - radius);
  const rows = residuals.map((residual, i) => [String(i + 1), bar(residual, found.MaxResidual()), fixed(residual)]);
  return {
    headline: `Radius ${r}`,
    note: `The least sum of squared distances to ${points.length} points.`,
    details: [
      figures({ Centre: `${x}, ${y}`, 'RMS residual': rms, 'Largest residual': largest }),
      heading('Residuals'),
      table(['Point', 'inside · outside', 'Distance'], rows),
    ],
    code: [
      ...code,
      'const circle = fit.Value();',
      log('circle.Radius(), ...circle.Location().Coord()', r, x, y),
      log('fit.RmsResidual(), fit.MaxResidual()', rms, largest),
      'for (const point of points) console.log(point.Distance(circle.Location()) - circle.Radius());',
    ],
    draw(pen) {
      pen.circle(circle, { class: 'stroke bold solution', color: CIRCLE });
      pen.dot(centre.Coord(), 4, { class: 'mark', color: CIRCLE });
      places.forEach(([px, py], i) => {
        const angle = Math.atan2(py - centre.Y(), px - centre.X());
        const foot: XY = [px - residuals[i] * Math.cos(angle), py - residuals[i] * Math.sin(angle)];
        pen.polyline([places[i], foot], { class: 'stroke bold residual', color: colourOf(residuals[i]) });
        pen.label(places[i], String(i + 1), { class: 'label figure', color: 'var(--soft)' });
      });
    },
  };
}

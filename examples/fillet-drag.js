// A sketcher's fillet between an edge and a boss. The user clicks one of the candidates, then drags the boss:
// the branch key finds the same fillet in each frame, although the candidates come and go and change their numbers.
import { Circ2d, Circ2d2TanRad, Lin2d, Pnt2d } from 'tscade';

const edge = Lin2d.FromSlope(0, 0);
const filletsAt = (x, y) => new Circ2d2TanRad(edge, new Circ2d(new Pnt2d(x, y), 10), 3);

const first = filletsAt(0, 2);
const key = first.BranchKey(first.FindNearest(new Pnt2d(11, 1)));

const drag = [[0, 2], [4, 6], [8, 10], [12, 14], [16, 18], [20, 12], [24, -2]]; // prettier-ignore

export const frames = drag.map(([x, y]) => {
  const fillets = filletsAt(x, y);
  const index = fillets.FindBranch(key);
  if (index === undefined) {
    console.log(`boss at (${x}, ${y}): too far from the edge for a fillet`);
    return { x, y };
  }
  const { point } = fillets.Tangency1(index);
  console.log(
    `boss at (${x}, ${y}): fillet ${index} of ${fillets.NbSolutions()} leaves the edge at x = ${point.X().toFixed(3)}`,
  );
  return { x, y, fillet: fillets.ThisSolution(index) };
});

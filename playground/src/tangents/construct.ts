// The call of the kernel that a state stands for.
import { GccEnt, type Circ2d } from 'tscade';
import { radians, radiansCode } from '../shell/numbers.js';
import { geometryOf } from '../sketch/figure.js';
import { CONSTRUCTIONS, type Solved } from './constructions.js';
import { argumentsOf, type Argument, type State } from './state.js';

/** An argument as a value and as code. */
function pass({ name, figure, qualifier }: Argument): [value: unknown, code: string] {
  if (qualifier === 'Unqualified') return [geometryOf(figure), name];
  return [GccEnt[qualifier](geometryOf(figure) as Circ2d), `GccEnt.${qualifier}(${name})`];
}

/** Runs the chosen construction, and gives the code that does the same. */
export function construct(state: State): { found: Solved; call: string } {
  const { Class, last } = CONSTRUCTIONS[state.make];
  const passed = argumentsOf(state).map(pass);
  if (last === 'radius') passed.push([state.radius, String(state.radius)]);
  if (last === 'angle') passed.push([radians(state.angle), radiansCode(state.angle)]);
  return {
    // The roles in the table of constructions see to it that the kinds are right.
    found: new Class(...passed.map(([value]) => value as never)),
    call: `new ${state.make}(${passed.map(([, code]) => code).join(', ')})`,
  };
}

/** Whether each solution keeps its branch key through any drag. With a centre on a circle, only the letters last. */
export function hasSteadyKeys({ make, c }: State): boolean {
  return make !== 'Circ2d2TanOn' || c.kind !== 'circle';
}

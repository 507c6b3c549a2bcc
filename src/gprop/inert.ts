import { checkPnt, type Pnt } from '../gp/3d/pnt.js';
import { GProps } from './gprops.js';

/** The properties of one piece of geometry. Until `Perform`, which replaces them, the status is `'not-performed'`. */
export abstract class Inert extends GProps {
  /** @internal */
  protected constructor() {
    super();
    this.fail('not-performed', 'call Perform first');
  }

  /** Sets the location for the next `Perform`: the apex of a volume, and what stands in for the centre of no mass. */
  SetLocation(location: Pnt): void {
    this.location = checkPnt('location', location);
  }
}

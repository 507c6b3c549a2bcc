import { MakeShape } from '../brep/history.js';
import { DomainError } from '../standard/errors.js';
import { checkShape, type Shape } from '../topo/shape.js';
import type { Profile } from './profile.js';
import { Refusal } from './refusal.js';
import type { Sweep } from './sweep.js';

/** What prisms, revolutions and pipes share: a shape with its history, and the profile at either end. */
export abstract class MakeSweep extends MakeShape {
  private sweep: Sweep | undefined = undefined;

  /** @internal */
  protected constructor(
    private readonly profile: Profile,
    make: (profile: Profile) => Sweep,
  ) {
    super();
    try {
      this.sweep = make(profile);
      this.finish(this.sweep.shape, this.sweep);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      this.fail(error.status, error.message);
    }
  }

  /** The profile, or a part of it, at the start of the sweep. The faces of a closed sweep's profile are not in the result. */
  FirstShape(part?: Shape): Shape {
    return this.imageOf(part, false);
  }

  /** The same at the end of the sweep. */
  LastShape(part?: Shape): Shape {
    return this.imageOf(part, true);
  }

  private imageOf(part: Shape | undefined, isLast: boolean): Shape {
    const { profile } = this;
    const baked = part === undefined ? profile.shape : profile.bakedOf(checkShape('part', part));
    this.Shape();
    const image = this.sweep!.imageOf(baked, isLast);
    if (!image) throw new DomainError('part must be a part of the profile, but is not');
    return image;
  }
}

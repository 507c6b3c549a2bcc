import { DomainError } from '../standard/errors.js';
import { Location } from './location.js';

/** Refuses an argument that OCCT takes and that has no place here, and says what to do instead. */
export function refuseIf(isGiven: boolean, argument: string, advice: string): void {
  if (isGiven) throw new DomainError(`${argument} must be left out: ${advice}`);
}

/** Refuses the location that OCCT would fill in. Other extras pass, as `Array.map` hands them to its callback. */
export function refuseLocation(extra: unknown, advice: string): void {
  refuseIf(extra instanceof Location, 'location', advice);
}

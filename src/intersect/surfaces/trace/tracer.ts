// Follows every branch from the ports and seeds. Neighbouring branches run in opposite senses, since the gap rises
// across one where it falls across the next, so a step that strays to another is seen. And each seed and port must be
// reached once and only once, which checks the whole.
import type { Xyz } from '../../curve-part.js';
import { unresolved } from '../contacts.js';
import { across, between, dot, lengthOf, minus, plus, times, unit } from '../vectors.js';
import { isBeside, type Clues, type Seed } from './clues.js';
import type { Junction, Port } from './junctions.js';
import { Leg } from './leg.js';
import { turned, type Place, type Section, type Station } from './section.js';

/** The turn of the tangent that a step aims at, and the cosine of the most that it or a normal may make. */
const TURN = 0.36;
const MIN_COSINE = 0.85;

/** Within a leg, the cubic must be this much nearer to its branch than to any other. */
const MAX_CONTRACTION = 0.03;

/** A curve crosses a border if the cosine of its angle to the outward direction is above this; else it grazes. */
const CROSSING = 1e-3;

/** The most steps, taken or not, on all the branches of a pair. */
const MAX_STEPS = 100_000;

/** The stations of a branch, in order. One whose sine is 0 is the centre of a junction. */
export interface Branch {
  readonly stations: readonly Station[];
  readonly isClosed: boolean;
}

/** A branch could not be followed past a place, where the surfaces are likely to touch. */
export class Stuck extends Error {
  constructor(readonly place: Place) {
    super();
  }
}

/** A station that some branch has to pass. Its tangent has the sense of the normals' cross product. */
interface Mark {
  readonly station: Station;
  /** The senses in which a branch ends here. */
  readonly ends: number[];
  readonly port: Port | undefined;
  isAtCrease: boolean;
  /** The mark from which the branch that passes it was traced. */
  passedFrom: Mark | undefined;
}

/** Traces the branches of one pair. */
export class Tracer {
  readonly branches: Branch[] = [];
  /** The ends of branches at creases. */
  readonly corners: Xyz[] = [];
  private readonly section: Section;
  private readonly marks: Mark[] = [];
  /** How far past a border a branch is still followed, so that one can run along it. */
  private readonly margin: number = NaN;
  private steps = 0;

  /** @param runOn - How far a branch goes on past a border that is no crease. */
  constructor(
    private readonly clues: Clues,
    private readonly junctions: readonly Junction[],
    private readonly runOn: number,
  ) {
    this.section = clues.section;
    this.margin = 4 * this.section.pair.tolerance;
    for (const port of junctions.flatMap(({ ports }) => ports)) {
      const station = port.sense > 0 ? port.station : turned(port.station);
      this.marks.push({ station, ends: [-port.sense], port, isAtCrease: false, passedFrom: undefined });
    }
    for (const seed of clues.seeds) this.addSeed(seed);
    // From the ends first, so that few branches are followed both ways.
    const isWithin = ({ port, station }: Mark): boolean => !port || this.section.outside(station) <= this.margin;
    const starts = this.marks.filter(isWithin);
    for (const mark of starts) if (!mark.passedFrom && mark.ends.length > 0) this.traceFrom(mark);
    for (const mark of starts) if (!mark.passedFrom) this.traceFrom(mark);
    for (const { port, passedFrom } of this.marks) if (port && !passedFrom) this.addStub(port);
  }

  private addSeed(seed: Seed): void {
    const { section, clues, marks } = this;
    const { point, outward } = seed;
    if (this.isInBall(point, 1.001) || section.outside(seed) > this.margin) return;
    if (clues.tangencies.length > 0) {
      section.hint(seed.feet);
      section.errorAt(point);
      const sine = section.sine();
      if (clues.tangencies.some((along) => isBeside(clues, point, (sine * along.distanceTo(point)) / 4))) return;
    }
    const station = section.stationNear(seed, section.pair.radius / 16);
    if (
      seed.isDoubtful &&
      !(station && section.outside(station) <= this.margin && !this.isInBall(station.point, 1.001))
    )
      return;
    if (!station) throw new Stuck(seed);
    const nearness = 16 * section.noiseAt(station.sine) + (outward ? section.pair.tolerance : 0);
    let mark = marks.find(
      (other) =>
        between(other.station.point, station.point) <= nearness && dot(other.station.tangent, station.tangent) > 0,
    );
    if (!mark) marks.push((mark = { station, ends: [], port: undefined, isAtCrease: false, passedFrom: undefined }));
    const isOnBorder = outward && Math.abs(dot(minus(station.point, point), outward)) <= nearness + this.margin;
    const cosine = isOnBorder ? dot(outward, station.tangent) : 0;
    if (Math.abs(cosine) <= CROSSING) return;
    mark.ends.push(Math.sign(cosine));
    mark.isAtCrease ||= seed.isAtCrease === true;
  }

  private isInBall(point: Xyz, share: number): boolean {
    return this.junctions.some(({ touch, radius }) => between(point, touch.point) < share * radius);
  }

  /** A port is past a border, but the way there from its junction may be within. */
  private addStub({ start, station }: Port): void {
    const { section } = this;
    const point = new Leg(start, station).pointAt(0.25);
    section.hint(station.feet);
    section.errorAt(point);
    if (section.outside({ point, feet: section.feet() }) <= 0)
      this.branches.push({ stations: [start, station], isClosed: false });
  }

  private traceFrom(mark: Mark): void {
    mark.passedFrom = mark;
    if (mark.ends.includes(1) && mark.ends.includes(-1)) return;
    const ahead = this.follow(mark, 1);
    if (ahead?.isClosed) return void this.branches.push(ahead);
    const behind = ahead && this.follow(mark, -1)?.stations;
    if (!behind) return;
    this.branches.push({ stations: [...behind.slice(1).reverse().map(turned), ...ahead.stations], isClosed: false });
  }

  /** The stations from a mark to where its branch ends in one sense, or comes back; none if it is traced already. */
  private follow(start: Mark, sense: number): Branch | undefined {
    const { section } = this;
    const stations = [sense > 0 ? start.station : turned(start.station)];
    if (start.ends.includes(sense)) return this.ended(stations, start, sense);
    let step = section.pair.radius / 4;
    let bend: Xyz = [0, 0, 0];
    for (let here = stations[0]; ;) {
      if (++this.steps > MAX_STEPS) throw unresolved('a curve is too intricate to follow', here.point);
      const stride = Math.min(step, this.strideAt(here));
      const leg = this.legToPort(here, sense, step) ?? this.legFrom(here, sense, stride, bend);
      if (!leg) {
        step = stride / 2.5;
        if (step < 4 * section.noiseAt(here.sine)) throw new Stuck(here);
        continue;
      }
      const end = this.pass(leg, sense, start, stations.length === 1);
      if (end && end.passedFrom !== start) {
        // A mark within the margin of a border may be just past the end of a branch.
        if (!start.port && section.outside(start.station) > 0) return undefined;
        if (!start.port && stations.length === 1 && end.ends.length > 0) return undefined;
        throw unresolved('two curves cannot be told apart', end.station.point);
      }
      if (end) {
        const last = sense > 0 ? end.station : turned(end.station);
        const before = stations.at(-2);
        if (before && between(here.point, last.point) < 0.02 * between(before.point, here.point)) stations.pop();
        stations.push(last);
        return end === start ? { stations, isClosed: true } : this.ended(stations, end, sense);
      }
      stations.push((here = leg.to));
      if (this.isInBall(here.point, 0.5))
        throw unresolved('a curve enters a singular point by no known branch', here.point);
      if (section.outside(here) > this.margin) return { stations, isClosed: false };
      bend = across(leg.endBend(), here.tangent);
      const turn = Math.max(
        lengthOf(bend) * leg.length,
        ...[0, 1].map((i) => between(leg.from.normals[i], here.normals[i])),
      );
      step = Math.min(2.5 * step, (leg.length * TURN) / turn, 2 * section.pair.radius);
    }
  }

  /** Finishes a branch that has come to a port or a border. */
  private ended(stations: Station[], { port, isAtCrease }: Mark, sense: number): Branch {
    const last = stations[stations.length - 1];
    if (port) stations.push(turned(port.start));
    else if (isAtCrease) this.corners.push(last.point);
    else if (this.runOn > 0) {
      const leg = this.legFrom(last, sense, Math.min(this.runOn, this.clearanceAt(last) / 4), [0, 0, 0]);
      if (leg) stations.push(leg.to);
    }
    return { stations, isClosed: false };
  }

  /** How far a station is from the nearest other end of a branch. */
  private clearanceAt({ point }: Station): number {
    const distances = this.marks.map(
      ({ station, ends }) => (ends.length > 0 && between(station.point, point)) || Infinity,
    );
    return Math.min(...distances);
  }

  /** The longest step that leaps over no place where branches come together. */
  private strideAt({ point, tangent, feet }: Station): number {
    const { section } = this;
    section.hint(feet);
    let stride = Math.min(section.a.stride(tangent), section.b.stride(tangent));
    const stopAt = (place: Xyz, short: number): void => {
      const distance = between(place, point);
      if (dot(minus(place, point), tangent) > distance / 2)
        stride = Math.min(stride, Math.max(distance - short, short / 4));
    };
    for (const hazard of this.clues.hazards) stopAt(hazard, 0);
    for (const { touch, radius } of this.junctions) stopAt(touch.point, 0.8 * radius);
    return stride;
  }

  private legFrom(here: Station, sense: number, step: number, bend: Xyz): Leg | undefined {
    const { section } = this;
    const guess = plus(plus(here.point, here.tangent, step), bend, (step * step) / 2);
    section.hint(here.feet);
    if (!(sense * section.solveFrom(guess, unit(plus(here.tangent, bend, step / 2)), step / 3) > 0)) return undefined;
    const leg = new Leg(here, section.station(sense));
    return this.isTrue(leg, sense) ? leg : undefined;
  }

  /** The leg straight to a port, if one is within a step: the way there may be too narrow to guess. */
  private legToPort(here: Station, sense: number, step: number): Leg | undefined {
    for (const { port, passedFrom } of this.marks) {
      if (!port) break;
      if (passedFrom || port.sense === sense || between(port.station.point, here.point) > step) continue;
      const leg = new Leg(here, turned(port.station));
      if (leg.chord <= 1.5 * this.strideAt(here) && this.isTrue(leg, sense)) return leg;
    }
    return undefined;
  }

  /** Whether one branch runs close to a leg all the way. */
  private isTrue(leg: Leg, sense: number): boolean {
    const { section } = this;
    const { from, to, direction } = leg;
    const cosine = Math.min(
      dot(from.tangent, to.tangent),
      dot(from.normals[0], to.normals[0]),
      dot(from.normals[1], to.normals[1]),
      3 * dot(from.tangent, direction) - 2,
      3 * dot(to.tangent, direction) - 2,
    );
    if (!(cosine > MIN_COSINE)) return false;
    const [least, most] = from.sine < to.sine ? [from.sine, to.sine] : [to.sine, from.sine];
    const fits = (share: number): boolean => {
      leg.hint(section, share);
      const volume = sense * leg.solve(section, share, 1e-6 * least * leg.length);
      return volume > 0.6 * least && section.contraction <= MAX_CONTRACTION;
    };
    if (!fits(0.5)) return false;
    // Toward an end at which the surfaces are nearly tangent, another branch draws near.
    for (let share = 0.25; share > 0.002 && share * most > least; share /= 4) {
      if (!fits(from.sine < to.sine ? share : 1 - share)) return false;
    }
    return true;
  }

  /** Ticks off the marks on a leg, up to the first at which the branch ends or that another has passed, and gives that one. */
  private pass(leg: Leg, sense: number, start: Mark, isFirst: boolean): Mark | undefined {
    const met: { mark: Mark; share: number }[] = [];
    for (const mark of this.marks) {
      const share = mark === start && isFirst ? NaN : this.shareOn(leg, mark.station, sense);
      if (share >= 0) met.push({ mark, share });
    }
    for (const { mark } of met.sort((p, q) => p.share - q.share)) {
      if (mark === start || (mark.passedFrom ?? start) !== start) return mark;
      mark.passedFrom = start;
      if (mark.ends.includes(sense)) return mark;
    }
    return undefined;
  }

  /** Where a station lies on a leg: NaN if it does not. */
  private shareOn(leg: Leg, { point, tangent, sine }: Station, sense: number): number {
    const { section } = this;
    const { from, direction, chord } = leg;
    const offset = minus(point, from.point);
    const along = dot(offset, direction);
    const noise = 4 * section.noiseAt(sine);
    if (along < -noise || along > chord + noise || dot(offset, offset) - along * along > 0.02 * chord * chord)
      return NaN;
    if (sense * dot(tangent, direction) < 0.5) return NaN;
    let share = along / chord;
    for (let i = 0; i < 2; i++) share += dot(minus(point, leg.pointAt(share)), direction) / chord;
    const near = leg.pointAt(share);
    leg.hint(section, share);
    section.solveFrom(plus(near, times(direction, dot(minus(point, near), direction))), direction, chord / 8);
    const miss = between(point, [section.x, section.y, section.z]);
    return miss <= 16 * section.noiseAt(sine) + 1e-5 * sine * chord ? Math.max(0, share) : NaN;
  }
}

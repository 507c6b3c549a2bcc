import { greatest } from '../../brep/arcs.js';
import { MakeShape, type History } from '../../brep/history.js';
import { checkArray, checkBoolean, checkOptions } from '../../standard/checks.js';
import { ConstructionError } from '../../standard/errors.js';
import { CONFUSION } from '../../standard/precision.js';
import { BRepTool } from '../../topo/brep-tool.js';
import { Vertex, type Edge, type Shape, type Wire } from '../../topo/shape.js';
import { chainOf } from '../chain.js';
import { DraftEdge, holding, sensed, wireOf } from '../drafts.js';
import { Profile } from '../profile.js';
import { Refusal, refuse } from '../refusal.js';
import { checkCrossings, volumeWithin } from './crossings.js';
import { Loft, type Row } from './loft.js';
import { matchSections } from './matching.js';
import { Section } from './section.js';

/** What a loft is to be. */
export interface LoftOptions {
  /** Whether it is a solid, closed by flat faces at its ends, and not a shell. */
  readonly solid?: boolean;
  /** Whether it runs straight from each section to the next, and not smoothly through all. */
  readonly ruled?: boolean;
}

/**
 * A loft through sections, with history. OCCT's `BRepOffsetAPI_ThruSections`. The sections may run either way, start
 * anywhere and have any numbers of edges: they are matched so that the loft twists the least. It is not done if it is seen
 * to run through itself, or if an end of a solid is not flat.
 */
export class ThruSections extends MakeShape {
  private ends: readonly Shape[] = [];

  /** @param sections - Two or more, all closed or all open. The first and the last may be vertices, or the same for a ring. */
  constructor(sections: readonly (Wire | Edge | Vertex)[], options: LoftOptions = {}) {
    super();
    const given = Array.from(checkArray('sections', sections, 2));
    const { solid = false, ruled = false } = checkOptions('options', options, ['solid', 'ruled']);
    checkBoolean('solid', solid);
    checkBoolean('ruled', ruled);
    const last = given.length - 1;
    const chains = given.map((shape, k) =>
      shape instanceof Vertex && (k === 0 || k === last)
        ? undefined
        : chainOf(`sections[${k}]`, shape, k === 0 || k === last ? 'a wire, an edge or a vertex' : 'a wire or an edge'),
    );
    const lead = chains.find((chain) => chain);
    if (!lead) throw new ConstructionError('sections must have a wire or an edge, but are only vertices');
    const odd = chains.findIndex((chain) => chain && chain.isClosed !== (solid || lead.isClosed));
    if (odd >= 0) {
      const why = solid ? 'closed to bound a solid' : lead.isClosed ? 'closed like the others' : 'open like the others';
      throw new ConstructionError(`sections[${odd}] must be ${why}, but is not`);
    }
    const isRing = last > 2 && chains[0] !== undefined && given[0].IsSame(given[last]);
    const parts = chains.map((chain, k) => chain?.parts ?? new Profile(`sections[${k}]`, given[k]));
    try {
      const matched = matchSections(
        chains.slice(0, isRing ? last : undefined).flatMap((chain) => (chain ? Section.of(chain) : [])),
      );
      const rows = parts.map((part, k): Row =>
        chains[k] ? matched[(k - (chains[0] ? 0 : 1)) % matched.length] : part.vertices[0],
      );
      const loft = new Loft(rows, lead.isClosed, isRing, ruled);
      checkCrossings(loft.net, solid && !isRing);
      this.finish(this.assemble(loft, lead.isClosed, solid, isRing), historyOf(loft, rows, parts));
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      this.fail(error.status, error.message);
    }
  }

  /** The start of the loft: the face that closes a solid, or else the first section as the result has it. */
  FirstShape(): Shape {
    this.Shape();
    return this.ends[0];
  }

  /** The same at its end. */
  LastShape(): Shape {
    this.Shape();
    return this.ends[1];
  }

  private assemble(loft: Loft, areClosed: boolean, isSolid: boolean, isRing: boolean): Shape {
    const { net, bands, rims } = loft;
    const numbers = [0, rims.length - 1];
    const volume = areClosed ? volumeWithin(net) : 0;
    const size = greatest(net.rows.flat().map((point) => point.Distance(net.rows[0][0])));
    if (isSolid && Math.abs(volume) <= CONFUSION * size * size) refuse('the loft encloses no volume', net.rows[0][0]);
    const caps = numbers.map((k) => (isSolid && !isRing ? loft.cap(k) : undefined));
    const isOutward = volume >= 0;
    this.ends = numbers.map((k, i) => {
      const { coedges, vertices } = rims[k]!;
      if (caps[i]) return sensed(caps[i].shape(), (i === 1) === isOutward);
      return coedges.length > 0 ? wireOf(coedges, areClosed) : vertices[0].shape();
    });
    const sides = bands.flatMap((band) => band.sides.flatMap((side) => (side ? sensed(side.shape(), isOutward) : [])));
    const faces = [...sides, ...this.ends.filter((_, i) => caps[i])];
    const shell = holding('shell', faces, isSolid || BRepTool.IsClosed(holding('shell', faces)));
    return isSolid ? holding('solid', [shell]) : shell;
  }
}

/** An edge of a section gives rise to the sides that pass through it, and a vertex to the rails. */
function historyOf({ rims, bands }: Loft, rows: readonly Row[], parts: readonly Profile[]): History {
  /** Each place of a part among the ribs or the rails, as the numbers of a section and of a rib or rail. */
  const placesOf = (part: Shape): [k: number, j: number][] =>
    rows.flatMap((row, k) => {
      const baked = parts[k].bakedOf(part);
      const ends =
        'point' in row ? rims[k]!.vertices.map(() => row) : [...row.map(({ start }) => start), row.at(-1)!.end];
      const own = part instanceof Vertex ? ends : 'point' in row ? [] : row.map(({ edge }) => edge);
      return own.flatMap((item, j): [number, number][] => (item?.source.IsSame(baked) ? [[k, j]] : []));
    });
  return {
    imagesOf: (part) =>
      placesOf(part).flatMap(
        ([k, j]) => (part instanceof Vertex ? rims[k]?.vertices[j] : rims[k]?.coedges[j].edge)?.shape() ?? [],
      ),
    generatedBy: (part) =>
      placesOf(part).flatMap(([k, j]) =>
        bands.flatMap(({ first, last, rails, sides }): Shape | [] => {
          const made = part instanceof Vertex ? rails[j] instanceof DraftEdge && rails[j] : sides[j];
          return made && first <= k && k <= last ? made.shape() : [];
        }),
      ),
  };
}

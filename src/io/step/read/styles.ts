// The colours and transparencies of ISO 10303-46. Only those of surfaces are read.
import { flattened } from '../../../standard/lists.js';
import { merged, type Color, type Style } from '../../assembly.js';
import { Entity, type Attributes } from './entity.js';
import type { StepFile } from './file.js';

/** The named colours, each at the index whose bits are its red, green and blue. */
const NAMED = ['black', 'red', 'green', 'yellow', 'blue', 'magenta', 'cyan', 'white'];

const IN_CONTEXT = 'CONTEXT_DEPENDENT_OVER_RIDING_STYLED_ITEM';

const within = (share: number): number => Math.min(1, Math.max(0, share));

/** The styles of a file. One that is damaged is listed and left out, for it costs no geometry. */
export class Styles {
  /** By item, and for the style of one instance by what places it: a relationship, a mapped item or a representation. */
  private readonly byItem = new Map<Entity, Style>();
  private readonly byPlacement = new Map<Entity, Style>();
  private readonly known = new Map<Entity, Style>();

  constructor(file: StepFile) {
    for (const entity of file.all('STYLED_ITEM', 'OVER_RIDING_STYLED_ITEM', IN_CONTEXT)) {
      if (!entity.matches(/^ANNOTATION/)) file.attempt(entity, () => this.add(entity.read()), true);
    }
  }

  /** The style of an item, with another where it has none. */
  of(item: Entity, inherited?: Style): Style | undefined {
    const own = this.byItem.get(item);
    return own && inherited ? merged(own, inherited) : (own ?? inherited);
  }

  /** The style of the instance that an entity places. */
  at(placement: Entity | undefined): Style | undefined {
    return placement && this.byPlacement.get(placement);
  }

  private add(styled: Attributes): void {
    const item = styled.values[2];
    if (!(item instanceof Entity) || item.matches(/CURVE$|POINT$|PLACEMENT/)) return;
    // A style that holds along a path of several placements, or for one face of an instance, has no place in an assembly.
    const path = styled.entity.is(IN_CONTEXT) ? styled.refs(4).filter((step) => !step.matches(/REPRESENTATION$/)) : [];
    for (const entity of styled.refs(1)) {
      const isByContext = entity.is('PRESENTATION_STYLE_BY_CONTEXT');
      const context = isByContext ? entity.read().ref(1) : path.at(0);
      let style = this.known.get(entity);
      if (!style) this.known.set(entity, (style = this.styleOf(entity, 0)));
      if ((!style.color && style.transparency === undefined) || path.length > 1 || (context && item.matches(/FACE$/)))
        continue;
      const [map, key] = context ? [this.byPlacement, context] : [this.byItem, item];
      map.set(key, merged(style, map.get(key)));
    }
  }

  /** What an assignment, or anything within one, says of the front of a surface. */
  private styleOf(entity: Entity, depth: number): Style {
    if (
      entity.start >= 0 &&
      !entity.matches(/^(PRESENTATION_STYLE|SURFACE_(SIDE|STYLE_(USAGE|FILL|REND|TRANS))|FILL_AREA_STYLE|.*COLOUR)/)
    )
      return {};
    if (entity.is('COLOUR_RGB')) {
      const colour = entity.read('COLOUR_RGB');
      const [r, g, b] = [3, 2, 1].map((back) => within(colour.number(colour.values.length - back)));
      return { color: [r, g, b] };
    }
    const style = entity.read();
    if (entity.matches(/PRE_DEFINED_COLOUR$/)) {
      const bits = NAMED.indexOf(style.text(0).toLowerCase());
      return { color: bits < 0 ? undefined : ([bits & 1, (bits >> 1) & 1, bits >> 2] as Color) };
    }
    if (entity.is('SURFACE_STYLE_TRANSPARENT')) return { transparency: within(style.number(0)) };
    // The colour of a filled area comes before that of a rendering, and the front of a surface before its back.
    const isLesser = (part: Entity): boolean => part.matches(/RENDERING/) || (part.is('SURFACE_STYLE_USAGE') && part.read().values[0] === 'NEGATIVE'); // prettier-ignore
    const parts = flattened(style.values.map((value) => (Array.isArray(value) ? value : [value]))).filter(
      (value) => value instanceof Entity,
    );
    if (parts.length > 1) parts.sort((a, b) => +isLesser(a) - +isLesser(b));
    return depth > 8 ? {} : parts.reduce<Style>((found, part) => merged(found, this.styleOf(part, depth + 1)), {});
  }
}

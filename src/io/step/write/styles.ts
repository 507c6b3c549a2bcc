// Colours and transparency, as the CAx Implementor Forum recommends them.
import type { Style } from '../../assembly.js';
import { keyOf } from '../../sharing.js';
import { list, real, type Entities, type Ref } from './entities.js';

/** The format has no transparency without a colour. */
const DEFAULT_COLOR = [0.8, 0.8, 0.8];

/** Whether a style says anything. */
export function isStyled({ color, transparency }: Style): boolean {
  return color !== undefined || transparency !== undefined;
}

/** Gives items their styles. */
export class Styles {
  private readonly items: Ref[] = [];
  private readonly assignments = new Map<string, Ref>();

  constructor(private readonly out: Entities) {}

  /** Styles a body or a face, in place of the styled item `over` if there is one. */
  paint(item: Ref, style: Style, over?: Ref): Ref {
    const shared = `'color',(${this.assignment(style)}),${item}`;
    return this.noted(over ? `OVER_RIDING_STYLED_ITEM(${shared},${over})` : `STYLED_ITEM(${shared})`);
  }

  /** Styles an item in one instance alone, which is known by a representation of its own. */
  paintInstance(item: Ref, style: Style, instance: Ref): void {
    const assignment = this.out.add(`PRESENTATION_STYLE_BY_CONTEXT((${this.usage(style)}),${instance})`);
    this.noted(`STYLED_ITEM('overriding color',(${assignment}),${item})`);
  }

  /** Adds the representation that holds all the styled items. */
  finish(context: () => Ref): void {
    if (this.items.length === 0) return;
    this.out.add(`MECHANICAL_DESIGN_GEOMETRIC_PRESENTATION_REPRESENTATION('',${list(this.items)},${context()})`);
  }

  private noted(entity: string): Ref {
    const ref = this.out.add(entity);
    this.items.push(ref);
    return ref;
  }

  private assignment(style: Style): Ref {
    const key = keyOf(style);
    let ref = this.assignments.get(key);
    if (!ref) this.assignments.set(key, (ref = this.out.add(`PRESENTATION_STYLE_ASSIGNMENT((${this.usage(style)}))`)));
    return ref;
  }

  private usage({ color, transparency }: Style): Ref {
    const { out } = this;
    const rgb = out.once(`COLOUR_RGB('',${(color ?? DEFAULT_COLOR).map(real).join()})`);
    const area = out.once(`FILL_AREA_STYLE('',(${out.once(`FILL_AREA_STYLE_COLOUR('',${rgb})`)}))`);
    const elements = [out.once(`SURFACE_STYLE_FILL_AREA(${area})`)];
    if (transparency !== undefined) {
      const property = out.once(`SURFACE_STYLE_TRANSPARENT(${real(transparency)})`);
      elements.push(out.once(`SURFACE_STYLE_RENDERING_WITH_PROPERTIES(.NORMAL_SHADING.,${rgb},(${property}))`));
    }
    return out.once(`SURFACE_STYLE_USAGE(.BOTH.,${out.once(`SURFACE_SIDE_STYLE('',${list(elements)})`)})`);
  }
}

// What a STEP file says beside its geometry, as plain data that a worker can hand over.
import { Explorer, type Assembly, type Color, type LengthUnit } from 'tscade';

/** One instance in the tree of an assembly. */
export interface PartFacts {
  readonly name: string;
  readonly instanceName: string | undefined;
  readonly color: Color | undefined;
  /** Its faces and those of its children, from 0 in the order of an `Explorer`. */
  readonly faces: readonly [from: number, to: number];
  /** Their places in the list of parts. */
  readonly children: readonly number[];
}

/** The tree, the colours and the unit of a file. */
export interface ProductFacts {
  /** Depth first, from the top product. */
  readonly parts: readonly PartFacts[];
  /** Red, green, blue and opacity of each face. The first three are NaN if it has no colour. */
  readonly colors: Float32Array;
  readonly fileUnit: LengthUnit | undefined;
  /** What could not be read. */
  readonly omissions: readonly string[];
}

/** Whether a file starts as STEP does, in any encoding. */
export function isStep(bytes: Uint8Array): boolean {
  return /ISO-10303-21\s*;/i.test(new TextDecoder().decode(bytes.subarray(0, 1 << 16).filter(Boolean)));
}

/** The facts of an assembly. */
export function factsOf(assembly: Assembly): ProductFacts {
  const placed = assembly.Parts().values();
  const parts: PartFacts[] = [];
  const colors: number[] = [];
  const visit = (instance: Assembly): number => {
    const [index, from] = [parts.length++, colors.length / 4];
    const part = instance.OwnShape() && placed.next().value;
    for (const face of part ? new Explorer(part.shape, 'face') : []) {
      const { color = [NaN, NaN, NaN], transparency = 0, faceColors, faceTransparencies } = part!;
      colors.push(...(faceColors.get(face) ?? color), 1 - (faceTransparencies.get(face) ?? transparency));
    }
    const children = instance.Children(false).map(visit);
    parts[index] = {
      name: instance.Name(),
      instanceName: instance.InstanceName(),
      color: part?.color,
      faces: [from, colors.length / 4],
      children,
    };
    return index;
  };
  visit(assembly);
  const omissions = assembly.Omissions().map(({ message }) => message);
  return { parts, colors: Float32Array.from(colors), fileUnit: assembly.FileUnit(), omissions };
}

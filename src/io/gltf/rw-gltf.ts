import { IncrementalMesh, type MeshOptions } from '../../mesh/incremental-mesh.js';
import { asSkin } from '../../mesh/shape/instances.js';
import { defaultDeflection, shapeBox } from '../../mesh/shape/shape-box.js';
import { ShapeMesher } from '../../mesh/shape/shape-mesher.js';
import { checkFunction, checkOneOf, checkOptions, checkPositive, reject } from '../../standard/checks.js';
import { Shape } from '../../topo/shape.js';
import { Assembly } from '../assembly.js';
import { millimetresIn, type LengthUnit } from '../units.js';
import type { FileBytes } from '../bytes.js';
import { Axes } from './axes.js';
import { Glb } from './glb.js';
import { SceneWriter } from './scene.js';

/** The share of the progress that goes to meshing. */
const MESHING_SHARE = 0.9;

/** How `RWGltf.Write` meshes and writes. The deflection is in the unit of the source. */
export interface GltfOptions extends MeshOptions {
  /** The axis of the source that becomes glTF's Y, which is up: 'z' by default. With 'y' nothing is turned. */
  readonly up?: 'y' | 'z';
  /** The unit that a shape's lengths are in: millimetres by default. An assembly knows its own. */
  readonly shapeUnit?: LengthUnit;
}

/**
 * Writes glTF 2.0, as OCCT's `RWGltf_CafWriter`.
 * @namespace
 */
export const RWGltf = {
  /**
   * Meshes an assembly or a shape, and gives the bytes of a binary file (.glb) in metres, with its tree, instances,
   * names and colours. Throws a `NotDoneError` that names the face if one cannot be meshed.
   */
  Write: (source: Assembly | Shape, options?: GltfOptions): FileBytes => writeGltf(source, options),
} as const;

function writeGltf(source: Assembly | Shape, options: GltfOptions = {}): Uint8Array<ArrayBuffer> {
  const { deflection, angle = Math.PI / 12, onProgress, up = 'z', shapeUnit } = checkOptions('options', options, ['deflection', 'angle', 'onProgress', 'up', 'shapeUnit']); // prettier-ignore
  checkOneOf('up', up, ['y', 'z']);
  if (onProgress !== undefined) checkFunction('onProgress', onProgress);
  const assembly = assemblyOf(source, shapeUnit);
  const shape = assembly.Shape();
  const fineness = {
    deflection: deflection === undefined ? defaultDeflection(shapeBox(shape)) : checkPositive('deflection', deflection),
    angle: Math.min(checkPositive('angle', angle), Math.PI / 2),
  };
  const mesher = new ShapeMesher(shape);
  mesher.run(fineness.deflection, fineness.angle, onProgress && ((fraction) => onProgress(MESHING_SHARE * fraction)));
  // Only a walk through every instance can number the faces at fault, and that one says so.
  if ([...mesher.jobs.values()].some(({ faceMesh, instances }) => !faceMesh && instances.inSkin > 0)) {
    new IncrementalMesh(shape, fineness).NbSolutions();
  }
  const out = new Glb();
  const axes = new Axes(millimetresIn(assembly.Unit()) / 1000, up === 'z');
  const bytes = out.bytes(new SceneWriter(out, axes, mesher, fineness).instance(assembly));
  onProgress?.(1);
  return bytes;
}

function assemblyOf(source: Assembly | Shape, unit: LengthUnit | undefined): Assembly {
  const size = unit === undefined ? unit : millimetresIn(unit, 'shapeUnit');
  if (source instanceof Shape) return new Assembly({ shape: asSkin(source), unit });
  if (!(source instanceof Assembly)) return reject('source', source, 'an Assembly or a Shape');
  const own = source.Unit();
  return size === undefined || size === millimetresIn(own)
    ? source
    : reject('shapeUnit', unit, `the assembly's own, ${own}`);
}

// An assembly as the contents of a file of each format.
import { whyNoVolume } from '../check/enclosure.js';
import type { Assembly } from '../io/assembly.js';
import * as BRepTools from '../io/brep-tools.js';
import { RWGltf } from '../io/gltf/rw-gltf.js';
import { writeStep, type StepWriteOptions } from '../io/step/write/write.js';
import { checkTriangleCount } from '../io/stl/format.js';
import { stlChunks, triangleLimit } from '../io/stl/write.js';
import { IncrementalMesh, type MeshOptions } from '../mesh/incremental-mesh.js';
import { defaultDeflection, shapeBox } from '../mesh/shape/shape-box.js';
import type { Format } from './formats.js';
import { checkMemory } from './memory.js';
import { unitText } from './model.js';
import { checkRounding, roundingAllowance } from './precision.js';

/** A file to write. */
export interface Output {
  readonly chunks: Iterable<Uint8Array>;
  /** What it holds, in a few words. */
  readonly summary: string;
  readonly warning?: string | undefined;
}

/** The options of all formats. */
export interface Settings extends MeshOptions, Pick<StepWriteOptions, 'schema' | 'unit'> {
  readonly ascii?: boolean;
  readonly up?: 'y' | 'z';
}

const within = (deflection: number, unit = ''): string =>
  `within ${Number(deflection.toPrecision(3))}${unit} of the surface`;

/** What makes a file of each format. */
export const OUTPUTS: Readonly<Record<Format, (assembly: Assembly, settings: Settings) => Output>> = {
  step(assembly, { schema, unit = assembly.FileUnit() ?? assembly.Unit() }) {
    return { chunks: [Buffer.from(writeStep(assembly, { schema, unit }))], summary: `STEP, in ${unitText(unit)}` };
  },

  brep(assembly) {
    return {
      chunks: [Buffer.from(BRepTools.Write(assembly.Shape()))],
      summary: `.brep, in ${unitText(assembly.Unit())}`,
    };
  },

  glb(assembly, { deflection = defaultDeflection(shapeBox(assembly.Shape())), angle, up, onProgress }) {
    const chunks = [RWGltf.Write(assembly, { deflection, angle, up, onProgress })];
    return { chunks, summary: `glTF, in m, ${within(deflection, ` ${unitText(assembly.Unit())}`)}` };
  },

  stl(assembly, settings) {
    const shape = assembly.Shape();
    checkMemory(shape);
    const box = shapeBox(shape);
    const { deflection = defaultDeflection(box), angle, ascii = false, onProgress } = settings;
    const allowance = ascii ? 0 : roundingAllowance(box, deflection);
    const triangles = new IncrementalMesh(shape, {
      deflection: deflection - allowance,
      angle,
      onProgress,
    }).ThisSolution(1);
    const count = triangles.indices.length / 3;
    if (count === 0) throw new Error('there are no faces to mesh, or none with any area');
    if (!ascii) checkRounding(triangles.positions, allowance, deflection);
    checkTriangleCount(count, triangleLimit(ascii));
    const fault = whyNoVolume(shape);
    return {
      chunks: stlChunks(triangles, ascii),
      summary: `${count} triangles, ${within(deflection)}`,
      warning: fault && `${fault}, so the mesh may not print`,
    };
  },
};

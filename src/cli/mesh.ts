import { checkTriangleCount } from '../io/stl/format.js';
import { stlChunks, triangleLimit } from '../io/stl/write.js';
import { IncrementalMesh } from '../mesh/incremental-mesh.js';
import { defaultDeflection, shapeBox } from '../mesh/shape/shape-box.js';
import { parse, UsageError } from './arguments.js';
import { whyNoVolume } from '../check/enclosure.js';
import { causeOf, checkReplaceable, isSameFile, readShape, writeWhole } from './files.js';
import { checkMemory } from './memory.js';
import { checkRounding, roundingAllowance } from './precision.js';
import { printable, type Terminal } from './terminal.js';

/** The names of files that hold exact shapes, which STL must not pass for. */
const MODEL_FILE = /\.(bre?p|rle|ste?p|ige?s)$/i;

/** `tscade mesh`. Returns the exit code. */
export async function mesh(args: readonly string[], terminal: Terminal): Promise<number> {
  const { files, numbers, flags } = parse(args, ['deflection', 'angle'], ['ascii']);
  if (files.length !== 2) throw new UsageError(`mesh needs two files, IN.brep and OUT.stl, but has ${files.length}`);
  const [input, output] = files;
  if (output === '-' || MODEL_FILE.test(output)) throw new UsageError(`the output must be an STL file, not ${output}`);
  if (numbers.angle! > Math.PI) throw new UsageError(`--angle is in radians, so at most π, but is ${numbers.angle}`);

  let atFault = input;
  try {
    if (isSameFile(input, output)) throw new Error('the output would replace it');
    atFault = output;
    checkReplaceable(output);
    atFault = input;
    const shape = await readShape(input, terminal);
    checkMemory(shape);
    const ascii = flags.ascii ?? false;
    const box = shapeBox(shape);
    const { deflection = defaultDeflection(box), angle } = numbers;
    const allowance = ascii ? 0 : roundingAllowance(box, deflection);
    const onProgress = (fraction: number): void => terminal.progress(`${input}: meshing`, fraction);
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
    atFault = output;
    await writeWhole(output, stlChunks(triangles, ascii));
    if (fault) terminal.complain(`${input}: warning: ${fault}, so the mesh may not print`);
    terminal.print(
      `${printable(output)}: ${count} triangles, within ${Number(deflection.toPrecision(3))} of the surface`,
    );
    return 0;
  } catch (error) {
    terminal.complain(`${atFault}: ${causeOf(error)}`);
    return 1;
  }
}

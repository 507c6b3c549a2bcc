import { StlAPI } from '../io/stl.js';
import { IncrementalMesh } from '../mesh/incremental-mesh.js';
import { parse, UsageError } from './arguments.js';
import { whyNoVolume } from '../check/enclosure.js';
import { causeOf, isSameFile, readShape, writeWhole } from './files.js';
import { printable, type Terminal } from './terminal.js';

/** `tscade mesh`. Returns the exit code. */
export function mesh(args: readonly string[], terminal: Terminal): number {
  const { files, numbers, flags } = parse(args, ['deflection', 'angle'], ['ascii']);
  if (files.length !== 2) throw new UsageError(`mesh needs two files, IN.brep and OUT.stl, but has ${files.length}`);
  const [input, output] = files;
  if (output === '-' || /\.bre?p$/i.test(output)) throw new UsageError(`the output must be an STL file, not ${output}`);
  if (numbers.angle! > Math.PI) throw new UsageError(`--angle is in radians, so at most π, but is ${numbers.angle}`);

  let atFault = input;
  try {
    if (isSameFile(input, output)) throw new Error('the output would replace it');
    const shape = readShape(input, terminal);
    const onProgress = (fraction: number): void => terminal.progress(`${input}: meshing`, fraction);
    const mesher = new IncrementalMesh(shape, { ...numbers, onProgress });
    const triangles = mesher.ThisSolution(1);
    if (triangles.indices.length === 0) throw new Error('there are no faces to mesh');
    const fault = whyNoVolume(shape);
    const bytes = StlAPI.Write(triangles, { ascii: flags.ascii ?? false });
    atFault = output;
    writeWhole(output, bytes);
    if (fault) terminal.complain(`${input}: warning: ${fault}, so the mesh may not print`);
    const deflection = Number(mesher.Deflection().toPrecision(3));
    terminal.print(
      `${printable(output)}: ${triangles.indices.length / 3} triangles, within ${deflection} of the surface`,
    );
    return 0;
  } catch (error) {
    terminal.complain(`${atFault}: ${causeOf(error)}`);
    return 1;
  }
}

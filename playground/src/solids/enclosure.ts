import { BRepBuilderAPI, BRepGProp, BRepTool, Explorer, type Shape } from 'tscade';

const hasFaces = (shape: Shape): boolean => new Explorer(shape, 'face').More();
const isBounding = (shape: Shape): boolean => ['forward', 'reversed'].includes(shape.Orientation()) && hasFaces(shape);

/**
 * Why the volume of a shape would mean nothing, if it would. Each body is judged alone, since the sum would hide a
 * small one that is inside out behind a large one that is not.
 */
export function whyNoVolume(shape: Shape, onProgress: (fraction: number) => void): string | undefined {
  if (!hasFaces(shape)) return 'There are no faces';
  const shells = [...new Explorer(shape, 'shell', 'solid')].filter(isBounding);
  // Open shells outside solids may close up between them, as loose faces may.
  const loose = [...new Explorer(shape, 'face', 'shell'), ...shells.filter((shell) => !BRepTool.IsClosed(shell))];
  const bodies = [
    ...[...new Explorer(shape, 'solid')].filter(isBounding),
    ...shells.filter((shell) => BRepTool.IsClosed(shell)),
    ...(loose.length > 0 ? [BRepBuilderAPI.MakeCompound(loose)] : []),
  ];
  if (bodies.length === 0) return 'The faces bound nothing';
  const subject = bodies.length === 1 ? 'The shell' : 'A shell';
  for (const [i, body] of bodies.entries()) {
    onProgress(i / bodies.length);
    if (!BRepTool.IsClosed(body)) return `${subject} is open`;
    const volume = BRepGProp.VolumeProperties(body, { eps: 1e-2 }).Mass();
    if (volume <= 0) return `${subject} is ${volume < 0 ? 'inside out' : 'flat'}`;
  }
  return undefined;
}

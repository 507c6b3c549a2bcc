import manifest from '../../package.json' with { type: 'json' };
import { UsageError } from './arguments.js';
import { mesh } from './mesh.js';
import { props } from './props.js';
import { Terminal, type Streams } from './terminal.js';

const HELP = `Measures and meshes OCCT's text .brep files.

Usage: tscade props FILE... [--json] [--density D] [--eps E]
       tscade mesh IN.brep OUT.stl [--deflection D] [--angle A] [--ascii]

props prints each part's counts, length, area, volume, mass, centre and principal moments.
  --json          print one JSON array, with an object for each file
  --density D     the mass of a unit of volume (default 1)
  --eps E         the relative error to reach (default 1e-9)

mesh writes a part's triangles as STL. It replaces no file but an STL file.
  --deflection D  how far they may be from the surface (default a thousandth of the part's size)
  --angle A       how far the surface may turn in one step, in radians (default 0.26, which is 15°)
  --ascii         write text instead of binary

  -h, --help      print this text
  -v, --version   print the version

Lengths are in the file's own unit. An input named - is standard input.
The exit code is 1 if a file failed, and 2 if the command line is wrong.`;

/** Runs the command, and returns its exit code. */
export async function main(args: readonly string[], streams: Streams): Promise<number> {
  const terminal = new Terminal(streams);
  const [command, ...rest] = args;
  const options = args.includes('--') ? args.slice(0, args.indexOf('--')) : args;
  const wantsHelp = command === 'help' || options.includes('--help') || options.includes('-h');
  if (wantsHelp || options.includes('--version') || options.includes('-v')) {
    terminal.print(wantsHelp ? HELP : manifest.version);
    return 0;
  }
  try {
    if (command === 'props') return await props(rest, terminal);
    if (command === 'mesh') return await mesh(rest, terminal);
    throw new UsageError(`expected the command props or mesh, but found ${command ? `"${command}"` : 'none'}`);
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
    terminal.complain(`${error.message}; see tscade --help`);
    return 2;
  }
}

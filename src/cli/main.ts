import manifest from '../../package.json' with { type: 'json' };
import { UsageError } from './arguments.js';
import { check } from './check.js';
import { convert, mesh } from './convert.js';
import { props } from './props.js';
import { Terminal, type Streams } from './terminal.js';

const HELP = `Measures, checks, meshes and converts STEP, .brep and STL files.

Usage: tscade props FILE... [--json] [--density D] [--eps E] [--no-check]
       tscade check FILE... [--json] [--strict]
       tscade mesh IN OUT.stl [--deflection D] [--angle A] [--ascii]
       tscade convert IN OUT [--to FORMAT] [--schema S] [--up AXIS] [the options of mesh]

props prints each file's counts, length, area, volume, mass, centre, principal moments, faults and parts.
  --json          print one JSON array, with an object for each file
  --density D     the mass of a unit of volume (default 1)
  --eps E         the relative error to reach (default 1e-9)
  --no-check      do not look for faults

check prints what is wrong with each file's shape.
  --json          print one JSON array, with an object for each file
  --strict        tolerances must be in order too: vertex ≥ edge ≥ face

mesh writes a shape's triangles as STL. It replaces no file but an STL file.
  --deflection D  how far they may be from the surface (default a thousandth of the shape's size)
  --angle A       how far the surface may turn in one step, in radians (default 0.26, which is 15°)
  --ascii         write text instead of binary

convert writes STEP, .brep, STL or binary glTF. It replaces no file but one of that format.
  --to FORMAT     step, brep, stl or glb (default by the output's name)
  --schema S      for STEP: AP214 or AP242
  --up AXIS       for glTF: the axis that becomes its Y, y or z (default z)

All four take:
  --unit U        the unit of the results and of --deflection: mm, cm, m, inch, …
  --input-unit U  the unit of a .brep or STL input, which names none (default mm)
  --partial       go on without what cannot be read of a STEP file, and list that

  -h, --help      print this text
  -v, --version   print the version

An input is known by its contents, and one named - is standard input. By default STEP is read in
millimetres, and other lengths stay as they are. The exit code is 1 if a file failed or check found a
fault, and 2 if the command line is wrong.`;

const COMMANDS = { props, check, mesh, convert };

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
    if (Object.hasOwn(COMMANDS, command)) return await COMMANDS[command as keyof typeof COMMANDS](rest, terminal);
    const found = command ? `"${command}"` : 'none';
    throw new UsageError(`expected the command props, check, mesh or convert, but found ${found}`);
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
    terminal.complain(`${error.message}; see tscade --help`);
    return 2;
  }
}

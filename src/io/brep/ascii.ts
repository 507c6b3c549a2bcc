/** The codes of the characters in numbers. A bundler puts those of a `const enum` in place, which the loops on bytes need. */
export const enum Ascii {
  Space = 32,
  Star = 42,
  Plus = 43,
  Minus = 45,
  Point = 46,
  Zero = 48,
  UpperE = 69,
  LowerE = 101,
}

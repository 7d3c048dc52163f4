// The build gives yargs this in the place of string-width, which sets up Unicode's tables as it loads and so slows every command.

/** Only our own help is measured, in which each character takes one column. */
export default function helpWidth(text: string): number {
  return text.length;
}

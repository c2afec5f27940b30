/** A word as it must be typed in a POSIX shell. */
export function shellWord(text: string): string {
  return /^[\w./=:,@%+-]+$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;
}

/** A command of ours as it must be typed. An option such as `trialTimeLimit` becomes its flag, unless it is undefined. */
export function commandLine(
  words: readonly string[],
  options: Readonly<Record<string, string | number | boolean | undefined>> = {},
): string {
  const flags = Object.entries(options).flatMap(([name, value]) => {
    if (value === undefined || value === false) return [];
    const flag = `--${name.replace(/[A-Z]/g, "-$&").toLowerCase()}`;
    return value === true ? [flag] : [flag, String(value)];
  });
  return ["metasweep", ...words, ...flags].map(shellWord).join(" ");
}

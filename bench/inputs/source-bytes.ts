/** A file of `n` lines, as Windows saves it. */
export function sourceBytes(n: number): [Buffer] {
  return [Buffer.from(Array.from({ length: n }, (_, line) => `const größe${line} = ${line}\r\n`).join(''))]
}

import { writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import type { BuildContext } from '../runtime.js'

/**
 * Writes the configured arguments as words in prefix order, which a harness reads without a JSON library.
 * Returns the path of the file.
 */
export async function writeArguments({ benchmark, buildDirectory }: BuildContext): Promise<string> {
  const words = benchmark.args.map((argument) =>
    'value' in argument ? encode(argument.value) : `generate ${argument.type} ${argument.order}`,
  )
  const path = join(buildDirectory, 'arguments.txt')
  await writeFile(path, [words.length, ...words].join('\n'))
  return path
}

function encode(value: unknown): string {
  if (typeof value === 'boolean') return String(value)
  if (typeof value === 'number') return `${isWhole(value) ? 'integer' : 'float'} ${value}`
  // The leading letter keeps an empty string a word.
  if (typeof value === 'string') return `string x${Buffer.from(value).toString('hex')}`
  if (Array.isArray(value)) return ['list', value.length, ...value.map(encode)].join(' ')
  if (typeof value !== 'object' || value === null) return 'null'
  const entries = Object.entries(value)
  return ['map', entries.length, ...entries.flat().map(encode)].join(' ')
}

function isWhole(value: number): boolean {
  return Number.isInteger(value) && Math.abs(value) < 2 ** 63
}

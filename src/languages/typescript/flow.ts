import { createRequire } from 'node:module'
import { assetPath } from '../../assets/paths.js'

type Remover = (text: string, options: { all: boolean }) => { toString(): string }

/** The text with blanks for its Flow types, if Flow's own parser can read it and it has some. */
export function withoutFlowTypes(text: string): string | undefined {
  const removeTypes = createRequire(import.meta.url)(assetPath('flow-remove-types.cjs')) as Remover
  try {
    const plain = removeTypes(text, { all: true }).toString()
    return plain.length === text.length && plain !== text ? plain : undefined
  } catch {
    return undefined
  }
}

import { createRequire } from 'node:module'
import { assetPath } from '../../assets/paths.js'

type Remover = (text: string, options: { all: boolean }) => { toString(): string }

/** An arrow after a return type of several lines is moved up. The blanks after it give back the room that it took. */
function realigned(plain: string, text: string): string {
  let [owed, removed] = [0, 0]
  return plain.replace(/ (=>)?/g, (blank: string, arrow: string | undefined, at: number) => {
    if (arrow && !text.startsWith(arrow, at - removed + 1)) owed += blank.length
    if (arrow || removed === owed) return blank
    removed++
    return ''
  })
}

/** The text with blanks for its Flow types, if Flow's own parser can read it and it has some. */
export function withoutFlowTypes(text: string): string | undefined {
  const removeTypes = createRequire(import.meta.url)(assetPath('flow-remove-types.cjs')) as Remover
  try {
    const plain = realigned(removeTypes(text, { all: true }).toString(), text)
    return plain.length === text.length && plain !== text ? plain : undefined
  } catch {
    return undefined
  }
}

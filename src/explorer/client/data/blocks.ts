import type { BlockId } from '../../payload.js'

export function hasBlock(id: BlockId): boolean {
  return document.getElementById(id) !== null
}

/** The text of one of the page's compressed blocks. */
export async function readBlock(id: BlockId): Promise<string> {
  const binary = atob(document.getElementById(id)?.textContent ?? '')
  const bytes = new Uint8Array(binary.length)
  for (let index = 0; index < binary.length; index++) bytes[index] = binary.charCodeAt(index)
  const stream = new ReadableStream<BufferSource>({
    start(controller) {
      controller.enqueue(bytes)
      controller.close()
    },
  })
  return new Response(stream.pipeThrough(new DecompressionStream('gzip'))).text()
}

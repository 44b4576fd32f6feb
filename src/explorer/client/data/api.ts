/** Asks `pacegate serve`. Resolves to undefined for what it does not have. */
export async function askServer<Answer>(
  route: string,
  query: Record<string, string>,
  method = 'GET',
): Promise<Answer | undefined> {
  const response = await fetch(`/api/${route}?${new URLSearchParams(query).toString()}`, { method }).catch(
    () => {
      throw new Error('The server does not answer. Start `pacegate serve` again, then try once more.')
    },
  )
  if (response.ok) return (await response.json()) as Answer
  if (response.status === 404) return undefined
  const { error, remedy } = (await response.json()) as { error: string; remedy: string }
  throw new Error(`${error} ${remedy}`)
}

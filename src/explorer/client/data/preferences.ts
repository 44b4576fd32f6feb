// Browsers may refuse storage to a local file; the explorer then just forgets.

export function recall(key: string): string | undefined {
  try {
    return localStorage.getItem(`pacegate.v1.${key}`) ?? undefined
  } catch {
    return undefined
  }
}

export function remember(key: string, value: string): void {
  try {
    localStorage.setItem(`pacegate.v1.${key}`, value)
  } catch {
    return
  }
}

/** GitHub ignores case in the names of labels. */
export function hasLabel(labels: string[], label: string): boolean {
  return labels.some((name) => name.toLowerCase() === label.toLowerCase())
}

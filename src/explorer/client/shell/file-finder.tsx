import { useMemo, useState } from 'preact/hooks'
import { descendants, type TreeNode } from '../../insight/tree.js'
import { useModel } from '../data/model.js'
import { Dialog } from '../parts/dialog.js'
import { Picker } from '../parts/picker.js'
import { codeLink, go } from '../route.js'

const MAX_MATCHES = 50

export function FileFinder({ onClose }: { onClose: () => void }) {
  const model = useModel()
  const [query, setQuery] = useState('')
  const nodes = useMemo(
    () => [...model.files(), ...model.files().flatMap((file) => descendants(file))],
    [model],
  )
  const options = bestMatches(nodes, query).map((node) => ({
    icon: node.kind,
    label: node.name,
    detail: node.startLine === undefined ? node.path : `${node.path}:${node.startLine}`,
    choose: () => {
      onClose()
      go(codeLink(node))
    },
  }))
  return (
    <Dialog title="Find a file or function" onClose={onClose}>
      <Picker label="Name or path" query={query} onQuery={setQuery} options={options} />
    </Dialog>
  )
}

function bestMatches(nodes: TreeNode[], query: string): TreeNode[] {
  const words = query.toLowerCase().split(/\s+/).filter(Boolean)
  const last = words.at(-1)
  if (last === undefined) return nodes.slice(0, MAX_MATCHES)
  const closeness = ({ name, kind }: TreeNode) =>
    (name.toLowerCase().includes(last) ? last.length / name.length + 1 : 0) + (kind === 'file' ? 0.5 : 0)
  return nodes
    .filter(({ id }) => words.every((word) => id.toLowerCase().includes(word)))
    .map((node) => ({ node, closeness: closeness(node) }))
    .sort((a, b) => b.closeness - a.closeness)
    .slice(0, MAX_MATCHES)
    .map(({ node }) => node)
}

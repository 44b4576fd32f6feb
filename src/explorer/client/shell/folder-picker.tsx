import { useState } from 'preact/hooks'
import { askServer } from '../data/api.js'
import { recall, remember } from '../data/preferences.js'
import { useAsync } from '../data/use-async.js'
import { Dialog } from '../parts/dialog.js'
import { Picker, type Option } from '../parts/picker.js'
import { go, linkTo } from '../route.js'

const MAX_RECENT = 5

export function FolderPicker({ onClose }: { onClose: () => void }) {
  const [query, setQuery] = useState('')
  const { value, error, loading } = useAsync(
    () => askServer<{ rootName: string; folders: string[] }>('folders', { prefix: query }),
    [query],
  )
  const storageKey = `recent.${value?.rootName ?? ''}`
  const recent = (recall(storageKey) ?? '').split('\0').filter(Boolean)

  const optionFor = (folder: string, detail?: string): Option => ({
    icon: 'folder',
    label: folder || `${value?.rootName ?? ''}/`,
    detail,
    completion: folder ? `${folder}/` : undefined,
    choose: () => {
      if (folder) remember(storageKey, [...new Set([folder, ...recent])].slice(0, MAX_RECENT).join('\0'))
      onClose()
      go(linkTo('overview', { folder }))
    },
  })
  const shortcuts =
    query === '' ? [optionFor('', 'the served root'), ...recent.map((each) => optionFor(each, 'recent'))] : []
  const options = value ? [...shortcuts, ...value.folders.map((folder) => optionFor(folder))] : []

  return (
    <Dialog title="Open a folder" onClose={onClose}>
      <Picker
        label="Folder inside the served root; Tab completes"
        query={query}
        onQuery={setQuery}
        options={options}
        emptyText={loading ? 'Looking…' : error}
      />
    </Dialog>
  )
}

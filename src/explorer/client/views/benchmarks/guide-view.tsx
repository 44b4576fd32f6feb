import { useEffect } from 'preact/hooks'
import { readBlock } from '../../data/blocks.js'
import { useAsync } from '../../data/use-async.js'
import { Markdown } from '../../parts/markdown.js'
import { linkTo } from '../../route.js'

export function GuideView({ params }: { params: URLSearchParams }) {
  const { value: guide } = useAsync(() => readBlock('guide'), [])
  const wanted = params.get('class')
  useEffect(() => {
    const headings = [...document.querySelectorAll('.markdown h2')]
    headings.find((heading) => heading.textContent === wanted)?.scrollIntoView()
  }, [guide, wanted])
  return (
    <div class="page reading">
      <a href={linkTo('benchmarks')}>← Benchmarks</a>
      {guide !== undefined && <Markdown text={guide} />}
    </div>
  )
}

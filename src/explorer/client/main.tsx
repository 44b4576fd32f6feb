import 'uplot/dist/uPlot.min.css'
import './styles/tokens.css'
import './styles/shell.css'
import './styles/parts.css'
import './styles/reports.css'
import './styles/code.css'
import './styles/maps.css'
import { render } from 'preact'
import { App } from './shell/app.js'

render(<App />, document.getElementById('app') ?? document.body)

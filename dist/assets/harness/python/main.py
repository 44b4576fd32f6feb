import json
import sys

from pacegate_harness.server import serve

# The project must not see the harness's folder on its path.
del sys.path[0]
with open(sys.argv.pop(), encoding="utf-8") as file:
    settings = json.load(file)
serve(settings)

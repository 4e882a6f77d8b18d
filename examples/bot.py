"""A Big Two bot for the arena:  bigtwo arena "python3 examples/bot.py" easy"""

import json
import sys

for line in sys.stdin:
    turn = json.loads(line)
    if turn["type"] == "turn":
        # Legal moves come weakest first, so this is the weakest of those with the most cards.
        cards = max(turn["legal"], key=len)
        print(json.dumps({"cards": cards}), flush=True)

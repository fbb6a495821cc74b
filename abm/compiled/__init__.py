"""The compiled stepper: the rules, swept over blocks of rows.

In each block, one pass without branches runs what every row does, in vector instructions, and marks
those to which something more happens. Further passes visit only those.

A sweep runs backwards from the last row that began the day. A dead row is overwritten by the
very last one, which has either lived this day or was born in it. A sweep that runs out of room
returns how many rows it has left, and its caller makes more.
"""

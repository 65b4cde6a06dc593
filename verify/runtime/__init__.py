"""What any command needs, and nothing of the paper.

`output` prints and writes files whole, `parallel` spreads tasks over processes, and `typed` reads
numbers as they are typed.
"""

import sys

from intake.parse import parse_order

if len(sys.argv) < 2:
    sys.exit("usage: intake ID [PRODUCT=QUANTITY ...]")
sys.stdout.buffer.write(parse_order(sys.argv[1], sys.argv[2:]).SerializeToString())

#!/usr/bin/env bash
# Sends one order through all five languages.
set -euo pipefail
intake=$1 pricing=$2 discount=$3 ledger=$4 receipt=$5

order=$TEST_TMPDIR/order.bin
"$intake" A-17 tea=4 cake=2 | "$pricing" | "$discount" > "$order"

diff <("$ledger" < "$order") - <<'END'
{"order":"A-17","units":6,"cents":1800}
END
diff <("$receipt" < "$order") - <<'END'
Order A-17
4 x tea
2 x cake
Total: 18.00
END

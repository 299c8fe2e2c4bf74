import os

# The build is the cache. black reads this as it is imported, and does without a folder that it cannot make.
os.environ["BLACK_CACHE_DIR"] = os.devnull

import black

SUCCESS = r"All done!|\d+ files? would be left unchanged"


def run(job):
    checking = ["--check", "--diff"] if job.step == "check" else []
    # The build already uses every processor.
    black.main(["--config", job.one("config") or os.devnull, "--workers=1", *checking, *job.further, *job.sources()])

import os

import black


def run(job):
    os.environ["BLACK_CACHE_DIR"] = job.scratch
    checking = ["--check", "--diff"] if job.step == "check" else []
    words = ["--config", job.one("config") or os.devnull, *checking, *job.further]
    # Given several files, black starts a pool of processes. The build already uses every processor.
    return max(black.main([*words, "--quiet", path], standalone_mode=False) or 0 for path in job.sources())

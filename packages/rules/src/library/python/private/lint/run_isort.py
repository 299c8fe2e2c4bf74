import isort.main

from lint_view import first_party_folder

SUCCESS = r"Skipped \d+ files"


def run(job):
    config = job.one("config")
    # Without a configuration it sorts as black would leave it. The folder has no settings to find.
    settings = ["--settings-path", config] if config else ["--settings-path", job.scratch, "--profile", "black"]
    checking = ["--check-only", "--diff"] if job.step == "check" else []
    return isort.main.main([*settings, "--src", first_party_folder(job), *checking, *job.further, *job.sources()])

"""The results folder, and its runs.json."""

import json
import os
import re
import shutil

OWN_FILE = re.compile(r"[bsd]\.(equilibrium|cycle|H|LP|BP|PD|LPC|NS)_\d+")


def say(text):
    print("lotka: " + text, flush=True)


class Record:
    """Removes the results of an earlier study, and then grows by one run at a time."""

    def __init__(self, folder, stamp):
        self.folder = folder
        self.stamp = stamp
        self.runs = []
        self.unfollowed = []
        self.failures = []
        folder.mkdir(exist_ok=True)
        self.save()
        for path in folder.iterdir():
            if OWN_FILE.fullmatch(path.name):
                path.unlink()

    def keep(self, run, kind, doublings, free, outcome):
        name = "%s_%d" % (kind, 1 + sum(entry["kind"] == kind for entry in self.runs))
        for prefix, path in run.files.items():
            run.files[prefix] = self.folder / (prefix + "." + name)
            shutil.move(str(path), str(run.files[prefix]))
        self.runs.append({"file": "b." + name, "kind": kind, "doublings": doublings, "free": free, "outcome": outcome})
        self.save()
        return name

    def fail(self, sentence):
        self.failures.append(sentence)
        say("failed: " + sentence)
        self.save()

    def save(self, finished=False):
        content = {"format": 1, "tool": "auto", "stamp": self.stamp, "finished": finished, "runs": self.runs,
                   "unfollowed": self.unfollowed, "failures": self.failures}
        draft = self.folder / "runs.json.part"
        draft.write_text(json.dumps(content, indent=2) + "\n")
        os.replace(draft, self.folder / "runs.json")

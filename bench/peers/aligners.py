"""Runs parasail or edlib on the job given as JSON on standard input. The argument names one of TASKS."""

import ctypes
import json
import sys
import time

FINALISTS = 2
FINAL_RUNS = 2
OVERHEAD_RUNS = 5


def timed(work, runs):
    """The seconds of each run, and the answer."""
    seconds = []
    for _ in range(runs):
        start = time.perf_counter()
        answer = work()
        seconds.append(time.perf_counter() - start)
    return seconds, answer


def time_edlib(job):
    import edlib

    seconds, answer = timed(lambda: [edlib.align(a, b)["editDistance"] for a, b in job["pairs"]], job["runs"])
    return {"seconds": seconds, "answer": answer}


class Parasail:
    """Calls the C functions themselves, as the package's wrappers would cost as much as a short alignment."""

    def __init__(self, job):
        import parasail

        self.lib = parasail.bindings_v2._lib
        self.matrix = getattr(parasail, job["matrix"]).pointer
        self.gaps = job["gapOpen"], job["gapExtend"]
        self.pairs = [(a.encode(), len(a), b.encode(), len(b)) for a, b in job["pairs"]]
        self.mode, self.has_trace, self.has_profile = job["mode"], job.get("trace"), job.get("profile")

    def name(self, way, width):
        parts = ["parasail", self.mode, self.has_trace and "trace", way, self.has_profile and "profile", width]
        return "_".join(filter(None, parts))

    def scores(self, way, width):
        lib, matrix, gaps, has_trace = self.lib, self.matrix, self.gaps, self.has_trace
        call = getattr(lib, self.name(way, width))
        profile = self.has_profile and getattr(lib, f"parasail_profile_create_{width}")(*self.pairs[0][:2], matrix)
        scores = []
        for a, n, b, m in self.pairs:
            result = call(profile, b, m, *gaps) if profile else call(a, n, b, m, *gaps, matrix)
            scores.append(result[0].score)
            if has_trace:
                rows = lib.parasail_result_get_traceback(result, a, n, b, m, matrix, b"|", b":", b".")
                lib.parasail_traceback_free(rows)
            lib.parasail_result_free(result)
        if profile:
            lib.parasail_profile_free(profile)
        return scores

    def idle(self, way, width):
        """The same calls as in `scores`, to a C function that does nothing."""
        lib, matrix, gaps, has_profile = self.lib, self.matrix, self.gaps, self.has_profile
        call = ctypes.CDLL(None).labs
        call.argtypes = getattr(lib, self.name(way, width)).argtypes
        free = ctypes.CDLL(None)["labs"]
        free.argtypes = lib.parasail_result_free.argtypes
        result = lib.parasail_nw(b"A", 1, b"A", 1, *gaps, matrix)
        for a, n, b, m in self.pairs:
            call(None, b, m, *gaps) if has_profile else call(a, n, b, m, *gaps, matrix)
            result[0].score
            free(result)


def choose_parasail(job):
    """The way and the lane width of the fastest kernel that gives the right scores."""
    parasail = Parasail(job)
    ways = ["scan", "striped"] + ([] if parasail.has_profile else ["diag"])
    right, trials = None, []
    for width in ["32", "16", "sat", "8"]:
        found = []
        for way in ways:
            seconds, scores = timed(lambda: parasail.scores(way, width), 1)
            right = right or scores  # 32-bit lanes do not overflow here.
            if scores == right:
                found.append((seconds[0], (way, width)))
        if not found:
            break  # Narrower lanes would overflow too, and "sat" would only try them first.
        trials += found
    finalists = [kernel for _, kernel in sorted(trials)[:FINALISTS]]
    return min(finalists, key=lambda kernel: min(timed(lambda: parasail.scores(*kernel), FINAL_RUNS)[0]))


def time_parasail(job):
    parasail, kernel = Parasail(job), job["kernel"]
    seconds, answer = timed(lambda: parasail.scores(*kernel), job["runs"])
    overhead = min(timed(lambda: parasail.idle(*kernel), OVERHEAD_RUNS)[0])
    return {"detail": parasail.name(*kernel), "seconds": [each - overhead for each in seconds], "answer": answer}


TASKS = {"time-edlib": time_edlib, "choose-parasail": choose_parasail, "time-parasail": time_parasail}

if __name__ == "__main__":
    print(json.dumps(TASKS[sys.argv[1]](json.load(sys.stdin))))

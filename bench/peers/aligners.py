"""Times parasail or edlib on the job given as JSON on standard input, and prints the fastest right result."""

import ctypes
import json
import sys
import time


def fastest(work, runs):
    times = []
    for _ in range(runs):
        start = time.perf_counter()
        answer = work()
        times.append(time.perf_counter() - start)
    return min(times), answer


def time_edlib(job):
    import edlib

    seconds, answer = fastest(lambda: [edlib.align(a, b)["editDistance"] for a, b in job["pairs"]], 5)
    return {"kernel": "", "seconds": seconds, "answer": answer}


def time_parasail(job):
    import parasail

    # The C functions themselves, as the package's wrappers would cost as much as a short alignment.
    lib = parasail.bindings_v2._lib
    matrix = getattr(parasail, job["matrix"]).pointer
    gaps = job["gapOpen"], job["gapExtend"]
    pairs = [(a.encode(), len(a), b.encode(), len(b)) for a, b in job["pairs"]]
    mode, has_trace, has_profile = job["mode"], job.get("trace"), job.get("profile")

    def run(call, width):
        profile = has_profile and getattr(lib, f"parasail_profile_create_{width}")(*pairs[0][:2], matrix)
        scores = []
        for a, n, b, m in pairs:
            result = call(profile, b, m, *gaps) if profile else call(a, n, b, m, *gaps, matrix)
            scores.append(result[0].score)
            if has_trace:
                rows = lib.parasail_result_get_traceback(result, a, n, b, m, matrix, b"|", b":", b".")
                lib.parasail_traceback_free(rows)
            lib.parasail_result_free(result)
        if profile:
            lib.parasail_profile_free(profile)
        return scores

    def kernel(way, width):
        name = "_".join(filter(None, [mode, has_trace and "trace", way, has_profile and "profile", width]))
        return name, getattr(lib, f"parasail_{name}")

    def python_overhead(call):
        """The same calls, to a C function that does nothing."""
        idle = ctypes.CDLL(None).labs
        idle.argtypes = call.argtypes
        free = ctypes.CDLL(None)["labs"]
        free.argtypes = lib.parasail_result_free.argtypes
        result = lib.parasail_nw(b"A", 1, b"A", 1, *gaps, matrix)
        for a, n, b, m in pairs:
            idle(None, b, m, *gaps) if has_profile else idle(a, n, b, m, *gaps, matrix)
            result[0].score
            free(result)

    ways = ["scan", "striped"] + ([] if has_profile else ["diag"])
    right, trials = None, []
    for width in ["32", "16", "sat", "8"]:
        found = []
        for way in ways:
            name, call = kernel(way, width)
            seconds, scores = fastest(lambda: run(call, width), 1)
            right = right or scores  # 32-bit lanes do not overflow here.
            if scores == right:
                found.append((seconds, name, call, width))
        if not found:
            break  # Narrower lanes would overflow too, and "sat" would only try them first.
        trials += found
    finalists = sorted(trials)[:2]
    seconds, name, call = min(
        (min(first, fastest(lambda: run(call, width), job.get("runs", 5) - 1)[0]), name, call)
        for first, name, call, width in finalists
    )
    return {"kernel": name, "seconds": seconds - fastest(lambda: python_overhead(call), 5)[0], "answer": right}


if __name__ == "__main__":
    print(json.dumps({"edlib": time_edlib, "parasail": time_parasail}[sys.argv[1]](json.load(sys.stdin))))

"""Lines of a batch's results, made up for the tests of reports."""


def run_line(instance, method, objects, setups, bound, c2=5, stage="shp", **options):
    cost = objects + c2 * setups
    return {"format": "anlcp-run", "version": 1, "program": "1.0.0", "instance": instance,
            "input": None, "method": method, "c1": 1, "c2": c2, "seed": 1, "options": options,
            "status": "optimal" if cost == bound else "feasible", "stage": stage,
            "objects": objects, "setups": setups, "cost": cost, "lower_bound": bound,
            "seconds": objects / 10, "cpu_seconds": objects / 20}


def batch_line(classes, count, *methods):
    return {"format": "anlcp-batch", "version": 1, "program": "1.0.0", "classes": classes,
            "count": count, "files": [], "c2": [5], "methods": {name: {} for name in methods}}

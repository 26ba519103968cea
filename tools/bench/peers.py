"""The peers' side of each comparison: peers.py TASK FOLDER DATA. Keep the settings equal to those in tasks.ts."""
import json
import os
import resource
import sys
import time

import numpy as np

K = 25
task, folder, data = sys.argv[1], sys.argv[2], json.loads(sys.argv[3])
clock = time.process_time if os.environ.get("BENCH_CLOCK") == "cpu" else time.perf_counter


def read(part):
    return np.fromfile(os.path.join(folder, part + ".f64")).reshape(-1, data["tags"])


def timed(work):
    start = clock()
    answer = float(work())
    return {"seconds": clock() - start, "answer": answer}


def new_lof():
    from sklearn.neighbors import LocalOutlierFactor

    return LocalOutlierFactor(n_neighbors=K, novelty=True)


def lof():
    model, train, test = new_lof(), read("train"), read("test")
    return timed(lambda: -model.fit(train).score_samples(test).mean())


def search():
    import faiss

    train, test = read("train").astype(np.float32), read("test").astype(np.float32)

    def work():
        index = faiss.IndexFlatL2(data["tags"])
        index.add(train)
        return index.search(test, K)[0].mean(dtype=np.float64)

    return timed(work)


def svr():
    from sklearn.svm import SVR

    model, train = SVR(C=2, epsilon=0.05, gamma=0.05, tol=1e-3, cache_size=200), read("train")
    return timed(lambda: np.abs(model.fit(train[:, :-1], train[:, -1]).dual_coef_).sum() / len(train))


def detect():
    import pandas as pd

    train, test = (pd.read_csv(os.path.join(folder, part + ".csv"), index_col=0, parse_dates=True) for part in ("train", "test"))
    mean, deviation = train.mean(), train.std()
    model = new_lof().fit(((train - mean) / deviation).to_numpy())
    limit = np.quantile(-model.negative_outlier_factor_, 0.99)
    score = -model.score_samples(((test - mean) / deviation).to_numpy())
    scores = pd.DataFrame({"score": score, "limit": limit, "exceeds": (score > limit).astype(int)}, index=test.index)
    scores.to_csv(os.path.join(folder, "peer-scores.csv"))
    return {"answer": score.mean()}


def versions():
    import faiss
    import pandas
    import sklearn
    from threadpoolctl import threadpool_info

    blas = [f"{pool['internal_api']} {pool['version']} ({pool.get('architecture')})" for pool in threadpool_info() if pool["user_api"] == "blas"]
    names = [f"scikit-learn {sklearn.__version__}", f"FAISS {faiss.__version__}", f"pandas {pandas.__version__}"]
    return {"note": ", ".join(names + (blas or ["no tuned BLAS"]))}


outcome = {"lof": lof, "search": search, "svr": svr, "detect": detect, "versions": versions}[task]()
usage = resource.getrusage(resource.RUSAGE_SELF)
peak_kb = usage.ru_maxrss // 1024 if sys.platform == "darwin" else usage.ru_maxrss
print(json.dumps(outcome))
print("usage", peak_kb, usage.ru_utime + usage.ru_stime, file=sys.stderr)

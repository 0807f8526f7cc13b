"""Converts each sample, has other programs read the result, and compares what they
see with what `cpconv inspect` says of the sample. Run it through .ci/interop."""
from __future__ import annotations

import functools
import json
import re
import subprocess
import sys
import tempfile
import warnings
from collections import Counter
from dataclasses import dataclass
from pathlib import Path
from xml.etree import ElementTree

import igraph
import networkx


@dataclass
class Seen:
    """A graph as one program read it. Programs that know no clusters see some as nodes."""

    nodes: list[str]
    edges: list[tuple[str, str]]
    directed: bool
    parents: dict[str, str] | None = None  # of each node and cluster that has one
    labels: dict[str, str] | None = None


def run(*command: object) -> str:
    done = subprocess.run([str(word) for word in command], capture_output=True, encoding="utf-8")
    if done.returncode != 0:
        raise RuntimeError(f"{command[0]} exits {done.returncode}: {done.stderr.strip()}")
    return done.stdout


def graphviz(path: Path) -> Seen:
    run("dot", "-Tsvg", path)  # it must also lay the file out
    first_wins = lambda pairs: dict(reversed(pairs))  # an attribute may be called "name" too
    data = json.loads(run("dot", "-Tdot_json", path), strict=False, object_pairs_hook=first_wins)
    objects, count = data.get("objects", []), data["_subgraph_cnt"]
    name = lambda o: o.get("cpconv_id") or o["name"]
    clusters = {o["name"]: o for o in objects[:count] if o["name"].lower().startswith("cluster") or o.get("cluster") == "true"}
    is_lane = lambda o: o.get("cpconv_row") or o.get("cpconv_column")  # part of its pool, in the model
    parents = {}
    for cluster in clusters.values():  # a cluster comes before those inside it
        for i in cluster.get("nodes", []) + cluster.get("subgraphs", []):
            if not is_lane(cluster) and not is_lane(objects[i]):
                parents[name(objects[i])] = name(cluster)

    def end(edge: dict, side: str) -> str:
        return name(clusters.get(edge.get("l" + side)) or objects[edge[side]])

    nodes = [name(o) for o in objects[count:] if not o.get("cpconv_anchor")]
    return Seen(nodes, [(end(e, "tail"), end(e, "head")) for e in data.get("edges", [])], data["directed"], parents)


def networkx_gml(path: Path) -> Seen:
    g = networkx.read_gml(path, label="id")
    name = {v: data.get("name", str(v)) for v, data in g.nodes(data=True)}
    return Seen(list(name.values()), [(name[u], name[v]) for u, v in g.edges()], g.is_directed(),
                {name[v]: name[gid] for v, gid in g.nodes(data="gid") if gid is not None},
                {name[v]: label for v, label in g.nodes(data="label")})


def igraph_gml(path: Path) -> Seen:
    g = igraph.Graph.Read_GML(str(path))
    if "name" in g.vs.attributes():  # igraph leaves numeric character references as they are
        names = [re.sub(r"&#x(\w+);", lambda m: chr(int(m[1], 16)), name) for name in g.vs["name"]]
    else:
        names = [str(int(number)) for number in g.vs["id"]]
    return Seen(names, [(names[u], names[v]) for u, v in g.get_edgelist()], g.is_directed())


def true_ids(path: Path, seen: Seen) -> Seen:
    """Gives back the ids that GraphML's schema made the flat form change."""
    root, ids = ElementTree.parse(path).getroot(), {}
    key_names = {key.get("id"): key.get("attr.name") for key in root.iterfind("{*}key")}
    for element in root.iterfind(".//{*}data/.."):
        for data in element.iterfind("{*}data"):
            if key_names[data.get("key")] == "cpconv.id" and element.tag.endswith("node"):
                ids[element.get("id")] = data.text or ""
    name = lambda v: ids.get(v, v)
    return Seen([name(v) for v in seen.nodes], [(name(u), name(v)) for u, v in seen.edges], seen.directed)


def networkx_graphml(path: Path) -> Seen:
    g = networkx.read_graphml(path, force_multigraph=True)
    return true_ids(path, Seen(list(g), list(g.edges()), g.is_directed()))


def igraph_graphml(path: Path) -> Seen:
    g = igraph.Graph.Read_GraphML(str(path))
    names = g.vs["id"]
    return true_ids(path, Seen(names, [(names[u], names[v]) for u, v in g.get_edgelist()], g.is_directed()))


@functools.cache
def java() -> subprocess.Popen:
    jars = ":".join(f"/usr/share/java/{name}.jar" for name in
                    ("jgrapht-core", "jgrapht-io", "jheaps", "antlr4-runtime", "commons-text", "commons-lang3"))
    command = ["java", "-cp", jars, Path(__file__).with_name("InteropJGraphT.java")]
    return subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, encoding="utf-8")


def jgrapht(form: str, path: Path) -> Seen:
    print(form, path, file=java().stdin, flush=True)
    rows = []
    while (line := java().stdout.readline()) != "\n":
        if not line:
            raise RuntimeError("Java has stopped")
        rows.append(line.split())
    if rows and rows[0][0] == "error":
        raise RuntimeError(" ".join(rows[0][1:]))
    return Seen([row[1] for row in rows if row[0] == "node"], [(row[1], row[2]) for row in rows if row[0] == "edge"], True)


def jgrapht_graphml(path: Path) -> Seen:
    return true_ids(path, jgrapht("graphml", path))


def jgrapht_gml(path: Path) -> Seen:
    seen = jgrapht("gml", path)
    name = {str(v): data.get("name", str(v)) for v, data in networkx.read_gml(path, label="id").nodes(data=True)}
    return Seen([name[v] for v in seen.nodes], [(name[u], name[v]) for u, v in seen.edges], True)


def differences(model: dict, seen: Seen) -> list[str]:
    clusters = {c["id"] for c in model["clusters"]}
    ends = lambda pair: pair if seen.directed else tuple(sorted(pair))
    found = []

    def compare(what: str, want: Counter, got: Counter) -> None:
        if want != got:
            found.append(f"{what}: misses {list(want - got)}, invents {list(got - want)}")

    compare("nodes", Counter(n["id"] for n in model["nodes"]), Counter(v for v in seen.nodes if v not in clusters))
    compare("edges", Counter(ends((e["source"], e["target"])) for e in model["edges"]), Counter(map(ends, seen.edges)))
    if seen.parents is not None:
        want = {n["id"]: n.get("cluster") for n in model["nodes"]} | {c["id"]: c.get("parent") for c in model["clusters"]}
        compare("clusters", Counter(want.items()), Counter((v, seen.parents.get(v)) for v in want))
    if seen.labels is not None:  # a label in HTML stays so
        want = {n["id"]: n.get("label", "") for n in model["nodes"] if not seen.labels.get(n["id"], "").startswith("<html>")}
        compare("labels", Counter(want.items()), Counter((v, seen.labels.get(v)) for v in want))
    return found


# The flags of each conversion, and who reads its result.
READINGS = [
    (["--to", "dot"], [graphviz]),
    (["--to", "gml"], [networkx_gml, igraph_gml, jgrapht_gml]),
    (["--to", "graphml", "--dialect", "yed"], [networkx_graphml, igraph_graphml]),
    (["--to", "graphml", "--dialect", "plain"], [networkx_graphml, igraph_graphml, jgrapht_graphml]),
]

# What a reader fails on, whoever wrote it. In yEd's GraphML igraph cannot look into any group, nor networkx
# into a closed one. JGraphT's GML has no infinity, and takes a node's attribute "source" for an edge's.
BLIND_TO = {igraph_graphml: "yfiles.foldertype=", networkx_graphml: 'yfiles.foldertype="folder"',
            jgrapht_gml: r'[+-]INF\n|\n\t\t(source|target) "'}


def main(cpconv: str, samples: list[str]) -> int:
    warnings.simplefilter("ignore")  # igraph warns of every nested list
    passed = failed = 0
    with tempfile.TemporaryDirectory() as folder:
        out = Path(folder) / "out"
        for sample in samples:
            model = json.loads(run(cpconv, "inspect", "--json", sample))
            model = {kind: model.get(kind) or [] for kind in ("nodes", "edges", "clusters")}
            for flags, readers in READINGS:
                source = sample
                if sample.endswith(".gml") and "gml" in flags:  # or its own text would come back
                    source = str(Path(folder) / "between.graphml")
                    run(cpconv, "convert", sample, "-o", source)
                run(cpconv, "convert", source, *flags, "-o", out)
                for reader in readers:
                    if reader in BLIND_TO and re.search(BLIND_TO[reader], out.read_text("utf-8")):
                        continue
                    try:
                        faults = differences(model, reader(out))
                    except Exception as error:
                        faults = [f"{type(error).__name__}: {error}"]
                    print("FAIL" if faults else "ok  ", sample, *flags, reader.__name__, *faults)
                    passed, failed = passed + (not faults), failed + bool(faults)
    print(f"{passed} readings agree, {failed} do not")
    return 1 if failed or not passed else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1], sys.argv[2:]))

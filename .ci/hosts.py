"""Runs programs that call dot, with a PATH on which cpconv is the only dot.

usage: hosts.py PATH-OF-CPCONV [FOLDER-TO-KEEP]
"""

import json
import os
import re
import shutil
import struct
import subprocess
import sys
import tempfile
import zlib
from pathlib import Path
from xml.etree import ElementTree

SVG, XLINK = "{http://www.w3.org/2000/svg}", "{http://www.w3.org/1999/xlink}"
GO, DOXYGEN, JAVA = shutil.which("go"), shutil.which("doxygen"), shutil.which("java")
PLANTUML = "/usr/share/plantuml/plantuml.jar"

Box = tuple[float, float, float, float]  # left, top, right, bottom


def run(*command, cwd):
    """Returns the output of a command that must succeed and say nothing of dot."""
    done = subprocess.run(command, cwd=cwd, capture_output=True, text=True)
    assert done.returncode == 0 and not re.search("(?i)warning|error", done.stderr), f"{command}: {done.stderr}"
    return done.stdout


def write(folder, files):
    folder.mkdir()
    for name, text in files.items():
        (folder / name).write_text(text)


def png_size(path):
    data = path.read_bytes()
    assert data.startswith(b"\x89PNG"), path
    return struct.unpack(">II", data[16:24])


def bounds(coords: list[float]) -> Box:
    """Returns the box round x, y, x, y..., or round a circle's centre and radius."""
    if len(coords) == 3:
        x, y, radius = coords
        return x - radius, y - radius, x + radius, y + radius
    return min(coords[::2]), min(coords[1::2]), max(coords[::2]), max(coords[1::2])


def mapped_links(page):
    """Returns the links in a page's image maps, each of which must lie on its image."""
    text, links = page.read_text(), set()
    for image, name in re.findall(r'<img src="([^"]+)"[^>]* usemap="#([^"]+)"', text):
        width, height = png_size(page.parent / image)
        areas = re.search(rf'<map [^>]*name="{re.escape(name)}".*?</map>', text, re.S).group()
        for link, coords in re.findall(r'<area [^>]*href="([^"]+)"[^>]*coords="([^"]+)"', areas):
            left, top, right, bottom = bounds([int(number) for number in coords.split(",")])
            assert 0 <= left < right <= width and 0 <= top < bottom <= height, f"{link} is off {image}"
            links.add(link)
    return links


def svg_links(paths):
    return {(a.get(XLINK + "href"), a.get("target")) for path in paths for a in ElementTree.parse(path).iter(SVG + "a")}


def red_square():
    def chunk(kind, data):
        return struct.pack(">I", len(data)) + kind + data + struct.pack(">I", zlib.crc32(kind + data))

    return (b"\x89PNG\r\n\x1a\n" + chunk(b"IHDR", struct.pack(">IIBBBBB", 32, 32, 8, 2, 0, 0, 0))
            + chunk(b"IDAT", zlib.compress((b"\0" + b"\xff\0\0" * 32) * 32)) + chunk(b"IEND", b""))


def sphinx(folder):
    write(folder, {
        "conf.py": "import sys; sys.path.insert(0, '.')\n"
                   "extensions = ['sphinx.ext.graphviz', 'sphinx.ext.inheritance_diagram', 'sphinx.ext.autodoc']\n",
        "ovens.py": "class Oven:\n    'Bakes.'\nclass Kiln(Oven):\n    'Fires.'\nclass Tandoor(Oven):\n    'Roasts.'\n",
        "index.rst": """Ovens
=====

.. graphviz::

   digraph { a [href="https://example.org/a", target=_top]; b [image="red.png", label=""]; subgraph cluster_x { b; c } a -> {b c} }

.. graphviz::
   :layout: neato

   graph { n [href="https://example.org/n"]; n -- m }

.. inheritance-diagram:: ovens

.. automodule:: ovens
   :members:
"""})
    (folder / "red.png").write_bytes(red_square())
    build = [sys.executable, "-m", "sphinx", "-q", "-W"]
    run(*build, ".", "png", cwd=folder)
    links = mapped_links(folder / "png/index.html")
    assert {"https://example.org/a", "https://example.org/n", "#ovens.Kiln"} <= links, links
    run(*build, "-D", "graphviz_output_format=svg", ".", "svg", cwd=folder)
    pictures = list(folder.glob("svg/_images/*.svg"))
    assert ("https://example.org/a", "_top") in svg_links(pictures)
    assert any("data:image/png" in path.read_text() for path in pictures), "the image is not shown"
    run(*build, "-b", "latex", ".", "latex", cwd=folder)
    assert [path.read_bytes()[:5] for path in folder.glob("latex/*.pdf")] == [b"%PDF-"] * 3


def doxygen(folder):
    settings = "QUIET=YES\nEXTRACT_ALL=YES\nHAVE_DOT=YES\nCALL_GRAPH=YES\nDOT_NUM_THREADS=2\n"
    write(folder, {
        "oven.h": """struct Door { int hinges; };
/** \\dot
 digraph { door [URL="\\ref Door"]; door -> handle }
 \\enddot */
struct Oven { Door door; void heat() {} void bake() { heat(); } };
struct Kiln : Oven {};
""",
        "png.cfg": settings + "HTML_OUTPUT=png\n",
        "svg.cfg": settings + "HTML_OUTPUT=svg\nDOT_IMAGE_FORMAT=svg\nINTERACTIVE_SVG=YES\nUML_LOOK=YES\nGENERATE_LATEX=NO\n"})
    run(DOXYGEN, "png.cfg", cwd=folder)
    links = mapped_links(folder / "png/structOven.html")
    assert {"structKiln.html", "structDoor.html"} <= links, links
    assert re.search(r"\\includegraphics\[width=\d+pt\]\{structOven__inherit__graph", (folder / "latex/structOven.tex").read_text())
    run(DOXYGEN, "svg.cfg", cwd=folder)
    assert ("structKiln.html", "_top") in svg_links([folder / "svg/structOven__inherit__graph.svg"])
    assert re.search(r'src="structOven__inherit__graph.svg" width="[1-9]', (folder / "svg/structOven.html").read_text())


def python_graphviz(folder):
    import graphviz

    folder.mkdir()
    assert graphviz.version() >= (2, 43)
    g = graphviz.Digraph("shop", directory=folder)
    with g.subgraph(name="cluster_kitchen") as kitchen:
        kitchen.edge("oven", "grill", label="heat")
    g.edge("waiter", "oven")
    assert Path(g.render()).read_bytes().startswith(b"%PDF-")
    png_size(Path(g.render(format="png", renderer="cairo", formatter="cairo")))
    for engine in ("dot", "neato", "circo"):
        texts = {text.text for text in ElementTree.fromstring(g.pipe(format="svg", engine=engine)).iter(SVG + "text")}
        assert texts == {"oven", "grill", "waiter", "heat"}, texts
    assert sum("pos" in item for item in json.loads(g.pipe(format="json"))["objects"]) == 3
    try:
        graphviz.Source("digraph { a -> }").pipe(format="svg", quiet=True)
        raise AssertionError("a syntax error goes unnoticed")
    except graphviz.CalledProcessError as error:
        assert error.returncode == 1


def pprof(folder):
    write(folder, {"main.go": """package main

import (
	"os"
	"runtime/pprof"
)

func main() { _ = pprof.Lookup("goroutine").WriteTo(os.Stdout, 0) }
"""})
    with open(folder / "profile", "wb") as profile:
        subprocess.run([GO, "run", "main.go"], cwd=folder, stdout=profile, check=True)
    for form in ("svg", "png", "pdf", "gif", "ps"):
        run(GO, "tool", "pprof", f"-{form}", "-output", f"out.{form}", "profile", cwd=folder)
    png_size(folder / "out.png")
    # pprof wraps the drawing for panning, and its web page finds nodes by these ids.
    root = ElementTree.parse(folder / "out.svg").getroot()
    nodes = root.findall(f"{SVG}g[@id='viewport']/{SVG}g[@id='graph0']/{SVG}g[@id='node1']")
    assert root.get("width") == "100%" and len(nodes) == 1


def touches(x: float, y: float, box: Box) -> bool:
    arrowhead = 22  # a line stops short of its box by this much at most
    left, top, right, bottom = box
    return left - arrowhead <= x <= right + arrowhead and top - arrowhead <= y <= bottom + arrowhead


def plantuml(folder: Path) -> None:
    """PlantUML reads places out of dot's SVG, and draws its own picture from them."""
    sources = {
        "states": "Idle --> Heating : on\nHeating --> Ready : warm\nReady --> Idle : off\nstate Idle",
        "classes": 'package kitchen {\nOven <|-- Kiln\nOven "1" *-- "2" Door : has\n}\nCook --> Oven : uses',
        "parts": "[Web] --> [API] : asks\n[API] -> [Jobs]\n[Web] ..> [Jobs]",
    }
    write(folder, {f"{name}.puml": f"@startuml\n{text}\n@enduml\n" for name, text in sources.items()})
    os.environ["GRAPHVIZ_DOT"] = shutil.which("dot")
    run(JAVA, "-Djava.awt.headless=true", "-jar", PLANTUML, "-tsvg", "*.puml", cwd=folder)
    for name in sources:
        root = ElementTree.parse(folder / f"{name}.svg").getroot()
        boxes = []
        for rect in root.iter(SVG + "rect"):
            x, y, width, height = (float(rect.get(key)) for key in ("x", "y", "width", "height"))
            boxes.append((x, y, x + width, y + height))
        top = min(box[1] for box in boxes)
        assert 0 <= top < 50, f"{name}: the first box is {top} from the top"
        lines = [path.get("d") for path in root.iter(SVG + "path") if path.get("id")]
        assert len(lines) == 3, f"{name}: {len(lines)} lines"
        for line in lines:
            numbers = [float(number) for number in re.findall(r"-?[\d.]+", line)]
            for x, y in (numbers[:2], numbers[-2:]):
                assert any(touches(x, y, box) for box in boxes), f"{name}: a line ends in the air at {x},{y}"


def diagrams(folder: Path) -> None:
    """Its icons lie beside the package, so they are shown only if that folder is allowed."""
    import diagrams as package

    write(folder, {"draw.py": """from diagrams import Cluster, Diagram
from diagrams.aws.compute import EC2
from diagrams.aws.database import RDS
from diagrams.aws.network import ELB

with Diagram("shop", show=False, outformat=["svg", "png"]):
    with Cluster("web"):
        servers = [EC2("one"), EC2("two")]
    ELB("door") >> servers >> RDS("stock")
"""})
    subprocess.run([sys.executable, "draw.py"], cwd=folder, capture_output=True, check=True)
    assert "data:image/png" not in (folder / "shop.svg").read_text(), "a folder is read that was not allowed"
    icons = Path(package.__file__).parent.parent / "resources"
    os.environ["GV_FILE_PATH"] = f".{os.pathsep}{icons}"
    run(sys.executable, "draw.py", cwd=folder)
    del os.environ["GV_FILE_PATH"]
    assert len(list(ElementTree.parse(folder / "shop.svg").iter(SVG + "use"))) == 4


def main(cpconv, work):
    (work / "bin").mkdir(parents=True)
    for name in ("dot", "neato"):
        (work / "bin" / name).symlink_to(cpconv)
    os.environ.update(PATH=str(work / "bin"), CGO_ENABLED="0")
    for host in (sphinx, doxygen, python_graphviz, pprof, plantuml, diagrams):
        host(work / host.__name__)
        print(f"{host.__name__}: ok")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(Path(sys.argv[1]).resolve(), Path(sys.argv[2] if len(sys.argv) > 2 else scratch).resolve())

import java.io.File;
import java.nio.charset.StandardCharsets;
import java.util.Scanner;
import org.jgrapht.Graph;
import org.jgrapht.graph.DefaultEdge;
import org.jgrapht.graph.DirectedPseudograph;
import org.jgrapht.nio.GraphImporter;
import org.jgrapht.nio.gml.GmlImporter;
import org.jgrapht.nio.graphml.GraphMLImporter;

/**
 * Reads "FORMAT PATH" lines, and has JGraphT import each file; GraphML is checked against its
 * schema. Answers with a line for each node and edge, or an error, and then an empty line.
 */
public class InteropJGraphT {
  public static void main(String[] arguments) {
    var out = new java.io.PrintStream(System.out, true, StandardCharsets.UTF_8);
    for (var in = new Scanner(System.in, StandardCharsets.UTF_8); in.hasNextLine(); out.println()) {
      String[] request = in.nextLine().split(" ", 2);
      Graph<String, DefaultEdge> graph = new DirectedPseudograph<>(DefaultEdge.class);
      try {
        importer(request[0]).importGraph(graph, new File(request[1]));
      } catch (RuntimeException error) {
        out.println(("error " + error.getMessage() + ": " + error.getCause()).replace('\n', ' '));
        continue;
      }
      graph.vertexSet().forEach(v -> out.println("node " + v));
      graph.edgeSet().forEach(e -> out.println("edge " + graph.getEdgeSource(e) + " " + graph.getEdgeTarget(e)));
    }
  }

  private static GraphImporter<String, DefaultEdge> importer(String format) {
    if (format.equals("gml")) {
      var gml = new GmlImporter<String, DefaultEdge>();
      gml.setVertexFactory(String::valueOf);
      return gml;
    }
    var graphml = new GraphMLImporter<String, DefaultEdge>();
    graphml.setVertexFactory(id -> id);
    graphml.setSchemaValidation(true);
    return graphml;
  }
}

import java.io.File;
import java.io.FileOutputStream;
import java.io.OutputStream;
import org.semanticweb.owlapi.apibinding.OWLManager;
import org.semanticweb.owlapi.formats.FunctionalSyntaxDocumentFormat;
import org.semanticweb.owlapi.formats.OBODocumentFormat;
import org.semanticweb.owlapi.functional.renderer.FunctionalSyntaxStorer;
import org.semanticweb.owlapi.io.FileDocumentSource;
import org.semanticweb.owlapi.io.StreamDocumentTarget;
import org.semanticweb.owlapi.model.OWLOntology;
import org.semanticweb.owlapi.model.OWLOntologyManager;
import org.semanticweb.owlapi.oboformat.OBOFormatOWLAPIParser;

/** Has OWL API read each OBO file that is given, and write it in functional syntax, with .ofn added to its name. */
public class Convert {
    public static void main(String[] paths) throws Exception {
        OWLOntologyManager manager = OWLManager.createOWLOntologyManager();
        for (String path : paths) {
            OWLOntology ontology = manager.createOntology();
            FileDocumentSource source = new FileDocumentSource(new File(path), new OBODocumentFormat());
            new OBOFormatOWLAPIParser().parse(source, ontology, manager.getOntologyLoaderConfiguration());
            try (OutputStream out = new FileOutputStream(path + ".ofn")) {
                new FunctionalSyntaxStorer().storeOntology(ontology, new StreamDocumentTarget(out), new FunctionalSyntaxDocumentFormat());
            }
            manager.clearOntologies();
        }
    }
}

/** Saves results, pictures, plots, meshes, tables and reports. */
module org.iterum.output {
  requires transitive org.iterum.api;
  requires org.iterum.core;
  requires com.fasterxml.jackson.databind;
  requires com.fasterxml.jackson.dataformat.csv;
  requires java.desktop;
  requires java.xml;
  requires org.apache.xmlgraphics.batik.constants;
  requires org.apache.xmlgraphics.batik.svggen;
  requires org.jfree.jfreechart;

  exports org.iterum.output;
  exports org.iterum.output.files;
}

module example {
  requires org.iterum.geometry;
}

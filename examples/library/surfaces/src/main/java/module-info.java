module example {
  requires org.iterum.surfaces;
}

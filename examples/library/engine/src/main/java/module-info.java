module example {
  requires org.iterum.engine;
}

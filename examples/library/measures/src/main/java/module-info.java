module example {
  requires org.iterum.measures;
}
